/** The frame types and bit handling that files, RTP and IuUP share. */
@NullMarked
package io.trausim.speech.payload;

import org.jspecify.annotations.NullMarked;
