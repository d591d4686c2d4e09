/** The messages of MGCP (RFC 3435) and their session descriptions (RFC 4566). */
@NullMarked
package io.trausim.speech.mgcp;

import org.jspecify.annotations.NullMarked;
