/** The far end of a line: real equipment in real time, or a device in memory. */
@NullMarked
package io.trausim.engine.line;

import org.jspecify.annotations.NullMarked;
