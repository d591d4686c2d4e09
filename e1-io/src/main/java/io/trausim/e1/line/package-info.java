/** Real lines, and the clock by which they run. */
@NullMarked
package io.trausim.e1.line;

import org.jspecify.annotations.NullMarked;
