package io.trausim.engine.setting;

import io.trausim.e1.line.Endpoints;
import io.trausim.engine.io.Internal;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** The UDP ports on which a gateway's connections listen. Only the even ones are used, as RTP has it. */
@Internal
public record PortRange(InetAddress host, int lowest, int highest) {
    /** osmo-mgw has the same ports by default. */
    public static PortRange usualOn(InetAddress host) {
        return new PortRange(host, 4002, 16_000);
    }

    /** Reads [HOST:]LOW-HIGH. Without a host it is on the loopback interface. */
    public static PortRange parse(String text) {
        int hyphen = text.lastIndexOf('-');
        if (hyphen < text.lastIndexOf(':') || hyphen <= 0) {
            throw new IllegalArgumentException("'" + text + "' is no range of ports such as 4002-16000");
        }
        InetSocketAddress first = Endpoints.parse(text.substring(0, hyphen));
        int lowestEven = first.getPort() + first.getPort() % 2;
        int highest = Endpoints.parse(text.substring(hyphen + 1)).getPort();
        if (lowestEven > highest) {
            throw new IllegalArgumentException("'" + text + "' holds no even port");
        }
        return new PortRange(first.getAddress(), lowestEven, highest);
    }

    /** How many even ports it has. */
    public int count() {
        return (highest - lowest) / 2 + 1;
    }
}
