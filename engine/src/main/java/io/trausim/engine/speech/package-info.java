/** The speech files that commands read and write. */
@NullMarked
package io.trausim.engine.speech;

import org.jspecify.annotations.NullMarked;
