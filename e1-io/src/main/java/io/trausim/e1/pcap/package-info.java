/** Packet captures: files and live interfaces. */
@NullMarked
package io.trausim.e1.pcap;

import org.jspecify.annotations.NullMarked;
