/** Frames as text, for people and for programs. */
@NullMarked
package io.trausim.cli.frames;

import org.jspecify.annotations.NullMarked;
