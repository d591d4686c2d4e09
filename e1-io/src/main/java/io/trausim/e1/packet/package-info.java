/** E1 in UDP datagrams: SAToP, CESoPSN and OCTOI, apart from any socket or file. */
@NullMarked
package io.trausim.e1.packet;

import org.jspecify.annotations.NullMarked;
