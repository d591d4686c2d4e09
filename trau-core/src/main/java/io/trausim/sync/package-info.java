/** Finding frames in a sub-channel's bit stream. */
@NullMarked
package io.trausim.sync;

import org.jspecify.annotations.NullMarked;
