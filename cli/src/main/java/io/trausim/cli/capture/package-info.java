/** The captures that commands read and write. */
@NullMarked
package io.trausim.cli.capture;

import org.jspecify.annotations.NullMarked;
