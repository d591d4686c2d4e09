/** One end of a sub-channel, as the simulators and the analyzer share it. Internal to trausim. */
@NullMarked
package io.trausim.link;

import org.jspecify.annotations.NullMarked;
