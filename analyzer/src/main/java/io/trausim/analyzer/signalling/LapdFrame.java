package io.trausim.analyzer.signalling;

import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A frame of a signalling link (TS 48.056).
 *
 * <pre>
 * SAPI (6), C/R, 0 | TEI (7), 1 | control (1 or 2) | information
 * </pre>
 *
 * @param line from 0
 * @param direction null if neither the capture nor the link has shown it
 * @param octets without flags and FCS
 * @param repeat whether it is an I frame that has been seen before
 */
public record LapdFrame(
        int line,
        SubChannel channel,
        @Nullable Direction direction,
        long tick,
        byte[] octets,
        boolean fcsOk,
        boolean repeat) {
    static final int SAPI_RSL = 0;
    static final int SAPI_OML = 62;

    private static final int SAPI_TEI_MANAGEMENT = 63;
    /** The SAPIs on Abis: RSL, OML, TEI management, and 10 to 12 for Ericsson's packet Abis and packet data. */
    private static final Set<Integer> ABIS_SAPIS = Set.of(SAPI_RSL, 10, 11, 12, SAPI_OML, SAPI_TEI_MANAGEMENT);

    private static final int SHORTEST_OCTETS = 3;
    private static final int POLL_BIT = 0x10;

    /** The kinds of frame. */
    enum Kind {
        I,
        RR,
        RNR,
        REJ,
        SABME,
        DISC,
        UI,
        UA,
        DM,
        FRMR,
        XID,
        UNKNOWN
    }

    /**
     * The direction that a sound frame's C/R bit proves, or null. The BSC sets it in commands, the BTS in responses.
     */
    public static @Nullable Direction provenDirection(byte[] octets) {
        if (!isAbis(octets)) {
            return null;
        }
        Direction ofCommand = (octets[0] & 2) != 0 ? Direction.DOWNLINK : Direction.UPLINK;
        return switch (kind(octets)) {
            case I, UI, SABME, DISC -> ofCommand;
            case UA, DM, FRMR -> ofCommand.opposite();
            default -> null;
        };
    }

    /** Whether some octets have the address and control field of a LAPD frame on Abis. */
    public static boolean isAbis(byte[] octets) {
        return kind(octets) != Kind.UNKNOWN && ABIS_SAPIS.contains((octets[0] & 0xFF) >>> 2);
    }

    private static Kind kind(byte[] octets) {
        if (octets.length < SHORTEST_OCTETS || (octets[0] & 1) != 0 || (octets[1] & 1) != 1) {
            return Kind.UNKNOWN;
        }
        int control = octets[2] & 0xFF;
        if ((control & 1) == 0) {
            return octets.length > SHORTEST_OCTETS ? Kind.I : Kind.UNKNOWN;
        }
        boolean isUnnumbered = (control & 3) == 3;
        if (isUnnumbered) {
            control &= ~POLL_BIT;
        }
        return switch (control) {
            case 0x01 -> Kind.RR;
            case 0x05 -> Kind.RNR;
            case 0x09 -> Kind.REJ;
            case 0x6F -> Kind.SABME;
            case 0x43 -> Kind.DISC;
            case 0x03 -> Kind.UI;
            case 0x63 -> Kind.UA;
            case 0x0F -> Kind.DM;
            case 0x87 -> Kind.FRMR;
            case 0xAF -> Kind.XID;
            default -> Kind.UNKNOWN;
        };
    }

    Kind kind() {
        return fcsOk ? kind(octets) : Kind.UNKNOWN;
    }

    /** Whether it is sound, and has a LAPD address. Other protocols use HDLC too. */
    public boolean hasAddress() {
        return kind() != Kind.UNKNOWN;
    }

    /** The service access point, if it {@link #hasAddress}. */
    public int sapi() {
        return (octets[0] & 0xFF) >>> 2;
    }

    /** The terminal endpoint, if it {@link #hasAddress}. */
    public int tei() {
        return (octets[1] & 0xFF) >>> 1;
    }

    /** N(S) of an I frame. */
    int sendNumber() {
        return (octets[2] & 0xFF) >>> 1;
    }

    /** The message that an I or UI frame carries; empty for other frames. */
    byte[] information() {
        int start =
                switch (kind()) {
                    case I -> SHORTEST_OCTETS + 1;
                    case UI -> SHORTEST_OCTETS;
                    default -> octets.length;
                };
        return Arrays.copyOfRange(octets, start, octets.length);
    }

    /** The dedicated channel that its RSL message is about, or null. */
    @Nullable
    RadioChannel radioChannel() {
        byte[] information = information();
        int number = information.length > 0 && sapi() == SAPI_RSL ? new RslMessage(information).channelNumber() : -1;
        return number < 0 ? null : new RadioChannel(line, channel, tei(), number);
    }

    LapdFrame asRepeat() {
        return new LapdFrame(line, channel, direction, tick, octets, fcsOk, true);
    }

    /** The name of its message, or else of its kind; null if its FCS is bad. */
    public @Nullable String message() {
        byte[] information = information();
        if (!hasAddress()) {
            return fcsOk ? "not LAPD" : null;
        }
        if (information.length == 0) {
            return kind().name();
        }
        return switch (sapi()) {
            case SAPI_RSL -> new RslMessage(information).name();
            case SAPI_OML -> new OmlMessage(information).name();
            case SAPI_TEI_MANAGEMENT -> "TEI management";
            default -> kind() + " on SAPI " + sapi();
        };
    }

    /** What its message says of the voice path, in words; mostly empty. */
    public String details() {
        byte[] information = information();
        if (information.length == 0) {
            return "";
        }
        return switch (sapi()) {
            case SAPI_RSL -> new RslMessage(information).details();
            case SAPI_OML -> new OmlMessage(information).details();
            default -> "";
        };
    }
}
