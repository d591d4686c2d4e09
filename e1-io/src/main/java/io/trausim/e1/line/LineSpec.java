package io.trausim.e1.line;

import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.g704.Crc4Mode;
import io.trausim.e1.packet.PseudowireReceiver;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A line that has been named and checked, and can be opened.
 *
 * @param mask the timeslots that it carries
 * @param patienceTicks how long octets may fail to come before ones take their place
 * @param leadTicks how far ahead it is sent, which is how late this program may be without harm
 */
public record LineSpec(String text, int mask, Clock clock, int patienceTicks, Opener opener, int leadTicks) {
    /** What decides when a line sends. */
    public enum Clock {
        /** One octet for each that arrives, the lead ahead of it. */
        LINE,
        /** This machine's clock. */
        INTERNAL,
        /**
         * As fast as the far end answers, which must follow the line. It is for two simulators, which then run faster
         * than real time.
         */
        LOCKSTEP
    }
    /** Opens the line. */
    public interface Opener {
        Line open(Consumer<String> notices) throws IOException;
    }

    private record MaskAndOpener(int mask, Opener opener) {}

    /** What every kind of line has to know of its timing. */
    private record Timing(Clock clock, int leadTicks) {
        /** How much the far end may send at once when it begins: if it follows our clock, a lead like ours. */
        int openingTicks() {
            return clock == Clock.LINE ? 0 : leadTicks;
        }
    }

    /** The usual lead where a card or a gateway has to hold it. */
    private static final int DEVICE_LEAD_MILLIS = 60;
    /** The usual lead where another program of this machine holds it, and needs some of it for its own delays. */
    private static final int PROGRAM_LEAD_MILLIS = 100;

    private static final int MOST_LEAD_MILLIS = 1000;

    /** A datagram must fit an Ethernet frame. */
    private static final int MOST_PAYLOAD_OCTETS = 1440;

    private static final int BAUD_PER_TIMESLOT = 10 * Ticks.PER_SECOND;

    /** Creates a line with the usual lead. */
    public LineSpec(String text, int mask, Clock clock, int patienceTicks, Opener opener) {
        this(text, mask, clock, patienceTicks, opener, DEVICE_LEAD_MILLIS * Ticks.PER_MILLISECOND);
    }

    public static LineSpec parse(String text) {
        Address address = new Address(text);
        Clock clock = Clock.valueOf(
                address.choice("clock", "line", "internal", "lockstep").toUpperCase(Locale.ROOT));
        int usualLeadMillis =
                switch (address.scheme()) {
                    case "e1d", "pipe", "octoi", "octoi-server" -> PROGRAM_LEAD_MILLIS;
                    default -> DEVICE_LEAD_MILLIS;
                };
        Timing timing = new Timing(
                clock, Ticks.PER_MILLISECOND * address.number("lead", "ms", usualLeadMillis, 0, MOST_LEAD_MILLIS));
        MaskAndOpener kind =
                switch (address.scheme()) {
                    case "satop" -> pseudowire(address, Timeslots.ALL, crc4(address));
                    case "cesopsn" -> pseudowire(address, Timeslots.parse(address.text("timeslots", "1")), null);
                    case "octoi" -> octoiClient(address);
                    case "octoi-server" -> octoiServer(address);
                    case "e1d" -> e1d(address, timing);
                    case "serial" -> serial(address, timing);
                    case "pipe" -> pipe(address, timing);
                    case "sniff" ->
                        throw new IllegalArgumentException("a sniff: line only receives, so it serves 'analyze' alone");
                    default ->
                        throw new IllegalArgumentException("'" + text
                                + "' is not a line; start with satop://, cesopsn://, octoi://, octoi-server://,"
                                + " e1d:, serial: or pipe:");
                };
        int patienceTicks = Ticks.PER_MILLISECOND * address.number("jitter", "ms", 500, 50, 10_000);
        address.refuseUnknown();
        return new LineSpec(text, kind.mask, clock, patienceTicks, kind.opener, timing.leadTicks);
    }

    /** Whether it paces itself by this machine's clock. */
    public boolean internalClock() {
        return clock == Clock.INTERNAL;
    }

    private static Crc4Mode crc4(Address address) {
        return Crc4Mode.valueOf(address.choice("crc4", "auto", "on", "off").toUpperCase(Locale.ROOT));
    }

    private static MaskAndOpener pseudowire(Address address, int mask, @Nullable Crc4Mode crc4) {
        InetSocketAddress peer = Endpoints.parse(address.target(address.scheme() + "://HOST:PORT?listen=PORT"));
        InetSocketAddress local =
                Endpoints.listening(address.required("listen", "[HOST:]PORT, where the peer sends to"), peer);
        int frameOctets = crc4 == null ? Integer.bitCount(mask) : Timeslots.COUNT;
        int frames = address.number(
                "frames",
                "",
                PseudowireReceiver.usualFrames(frameOctets),
                1,
                Math.min(MOST_PAYLOAD_OCTETS / frameOctets, 320));
        boolean rtp = address.flag("rtp");
        return new MaskAndOpener(mask, notices -> new PseudowireLine(mask, local, peer, crc4, frames, rtp, notices));
    }

    private static MaskAndOpener octoiClient(Address address) {
        String target = address.target("octoi://USER@HOST:PORT");
        String user = user(target.substring(0, Math.max(0, target.lastIndexOf('@'))), "octoi://USER@HOST:PORT");
        InetSocketAddress server = Endpoints.parse(target.substring(target.lastIndexOf('@') + 1));
        String listen = address.text("listen", "");
        InetSocketAddress local = listen.isEmpty() ? null : Endpoints.listening(listen, server);
        boolean followsRedirects = address.flag("redirect");
        return new MaskAndOpener(
                Timeslots.ALL, notices -> new OctoiClient(local, server, user, followsRedirects, notices));
    }

    private static MaskAndOpener octoiServer(Address address) {
        InetSocketAddress local = Endpoints.parse(address.target("octoi-server://[HOST:]PORT?user=USER"));
        String user = user(address.text("user", ""), "octoi-server://[HOST:]PORT?user=USER");
        return new MaskAndOpener(Timeslots.ALL, notices -> new OctoiServer(local, user, notices));
    }

    private static String user(String name, String form) {
        if (name.isEmpty() || name.getBytes(StandardCharsets.UTF_8).length > OctoiLine.MAX_USER_OCTETS) {
            throw new IllegalArgumentException("OCTOI needs a user name of 1 to 31 characters, as in " + form);
        }
        return name;
    }

    private static MaskAndOpener e1d(Address address, Timing timing) {
        E1dAddress line = E1dAddress.parse(address);
        StreamFormat format = new StreamFormat(line.mask(), null, false, timing.openingTicks());
        return new MaskAndOpener(
                line.mask(), notices -> new StreamLine(format, () -> E1dTransport.open(line), true, notices));
    }

    private static MaskAndOpener serial(Address address, Timing timing) {
        String device = address.target("serial:DEVICE?baud=115200&timeslots=1");
        int mask = Timeslots.parse(address.text("timeslots", "1"));
        int baud = address.number("baud", "", 115_200, 1, 100_000_000);
        Crc4Mode crc4 = mask == Timeslots.ALL ? crc4(address) : Crc4Mode.OFF;
        StreamFormat format = new StreamFormat(
                mask, Integer.bitCount(mask) == 1 ? null : crc4, isLsbFirst(address), timing.openingTicks());
        int needed = BAUD_PER_TIMESLOT * format.frameOctets();
        if (baud < needed) {
            throw new IllegalArgumentException(baud + " baud is too slow for timeslots " + Timeslots.describe(mask)
                    + ", which need at least " + needed);
        }
        boolean rtsCts = address.choice("flow", "none", "rtscts").equals("rtscts");
        return new MaskAndOpener(
                mask,
                notices -> new StreamLine(format, () -> new SerialTransport(device, baud, rtsCts), true, notices));
    }

    private static MaskAndOpener pipe(Address address, Timing timing) {
        String command = address.target("pipe:COMMAND");
        int mask = 1 << address.number("timeslots", "", 1, 1, 31);
        StreamFormat format = new StreamFormat(mask, null, isLsbFirst(address), timing.openingTicks());
        return new MaskAndOpener(
                mask,
                notices -> new StreamLine(
                        format, () -> new ProcessTransport(command, timing.clock == Clock.LINE), false, notices));
    }

    private static boolean isLsbFirst(Address address) {
        return address.choice("bit-order", "msb", "lsb").equals("lsb");
    }
}
