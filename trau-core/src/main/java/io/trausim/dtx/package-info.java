/** Discontinuous transmission (TS 26.093). */
@NullMarked
package io.trausim.dtx;

import org.jspecify.annotations.NullMarked;
