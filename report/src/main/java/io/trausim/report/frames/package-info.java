/** Frames as text, for people and for programs. */
@NullMarked
package io.trausim.report.frames;

import org.jspecify.annotations.NullMarked;
