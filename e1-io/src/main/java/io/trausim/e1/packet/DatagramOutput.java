package io.trausim.e1.packet;

import java.io.IOException;

/** Takes datagrams, each valid only during the call. */
public interface DatagramOutput {
    void send(byte[] datagram, int length) throws IOException;
}
