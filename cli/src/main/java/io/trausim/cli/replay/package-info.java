/** Playing a capture to a line or a simulator. */
@NullMarked
package io.trausim.cli.replay;

import org.jspecify.annotations.NullMarked;
