/** Bit strings packed into 64-bit words. */
@NullMarked
package io.trausim.bits;

import org.jspecify.annotations.NullMarked;
