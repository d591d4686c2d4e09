/** Bit error tests (ITU-T O.151, O.152 and G.821). */
@NullMarked
package io.trausim.e1.bert;

import org.jspecify.annotations.NullMarked;
