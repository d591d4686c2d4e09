/** The TRAU's side towards the core network. */
@NullMarked
package io.trausim.trau.network;

import org.jspecify.annotations.NullMarked;
