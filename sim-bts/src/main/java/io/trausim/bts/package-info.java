/** The BTS end of a call: the channel codec unit. */
@NullMarked
package io.trausim.bts;

import org.jspecify.annotations.NullMarked;
