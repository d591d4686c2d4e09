/** Files of speech. */
@NullMarked
package io.trausim.speech.file;

import org.jspecify.annotations.NullMarked;
