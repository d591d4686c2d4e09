/** Samples: audio files, G.711, and the system's codec libraries. */
@NullMarked
package io.trausim.speech.audio;

import org.jspecify.annotations.NullMarked;
