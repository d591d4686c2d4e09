/** The TRAU end of a call. */
@NullMarked
package io.trausim.trau;

import org.jspecify.annotations.NullMarked;
