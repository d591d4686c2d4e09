/** The speech files that commands read and write. */
@NullMarked
package io.trausim.cli.speech;

import org.jspecify.annotations.NullMarked;
