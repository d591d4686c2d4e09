/** Files that hold what was on a line. */
@NullMarked
package io.trausim.e1.capture;

import org.jspecify.annotations.NullMarked;
