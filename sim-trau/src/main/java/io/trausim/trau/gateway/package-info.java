/**
 * The endpoints and connections of a media gateway that is controlled by MGCP. Nothing here opens a socket or reads a
 * clock.
 */
@NullMarked
package io.trausim.trau.gateway;

import org.jspecify.annotations.NullMarked;
