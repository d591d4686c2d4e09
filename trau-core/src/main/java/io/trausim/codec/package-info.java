/** Codecs, their modes, and speech frames apart from any transport. */
@NullMarked
package io.trausim.codec;

import org.jspecify.annotations.NullMarked;
