/** Text that a user typed, with its place. Only the parsers at the edge use it. */
@NullMarked
package io.trausim.engine.text;

import org.jspecify.annotations.NullMarked;
