/** The coding of time and phase alignment (TS 48.060 6.6.1). */
@NullMarked
package io.trausim.align;

import org.jspecify.annotations.NullMarked;
