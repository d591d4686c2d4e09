/** Circuit-switched data: V.110, E-TRAU and A-TRAU frames, their 64 kbit/s form, and RLP. */
@NullMarked
package io.trausim.data;

import org.jspecify.annotations.NullMarked;
