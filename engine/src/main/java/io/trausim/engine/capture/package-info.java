/** The captures that commands read and write. */
@NullMarked
package io.trausim.engine.capture;

import org.jspecify.annotations.NullMarked;
