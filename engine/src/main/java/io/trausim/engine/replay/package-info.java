/** Playing a capture to a line or a simulator. */
@NullMarked
package io.trausim.engine.replay;

import org.jspecify.annotations.NullMarked;
