/** HDLC framing, as the signalling links of an E1 use it. */
@NullMarked
package io.trausim.e1.hdlc;

import org.jspecify.annotations.NullMarked;
