package io.trausim.analyzer;

import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;

/** Both directions of a link, with the messages of a call's life written out as the standard's octets. */
public final class TestSignalling {
    /** The second to fourth octets of Channel Mode. */
    public static final String FR = "01 08 01";

    public static final String EFR = "01 08 11";
    public static final String AMR = "01 08 21";
    public static final String HR = "01 09 01";
    public static final String SIGNALLING_ONLY = "03 08 00";

    private static final int ANSWER_TICKS = 80;
    private static final int OML = 62;

    public final TestLink uplink;
    public final TestLink downlink;
    private final SubChannel channel;
    private final int tei;

    public TestSignalling(SubChannel channel, int tei) {
        this.channel = channel;
        this.tei = tei;
        uplink = new TestLink(channel, Direction.UPLINK, false);
        downlink = new TestLink(channel, Direction.DOWNLINK, false);
    }

    /** Tells TRX 0 its link and the sub-channels of its radio timeslots from 1 on, in the words of TS 12.21. */
    public TestSignalling wire(String... channels) {
        oml("21 02 00 00 ff 34 %02x 01 00 %02x %02x"
                .formatted(tei, channel.timeslot(), channel.rateKbps() == 64 ? 255 : channel.sub()));
        for (int i = 0; i < channels.length; i++) {
            SubChannel traffic = SubChannel.parse(channels[i], 16);
            oml("2a 03 00 00 %02x 01 00 %02x %02x".formatted(i + 1, traffic.timeslot(), traffic.sub()));
        }
        return this;
    }

    public TestSignalling oml(String message) {
        downlink.message(
                40, OML, 25, "80 80 00 %02x ".formatted(message.replace(" ", "").length() / 2) + message);
        return this;
    }

    /**
     * Activates a channel. {@code dtx} has 1 for the uplink and 2 for the downlink, and {@code more} further elements.
     */
    public TestSignalling activate(int tick, int channelNumber, int dtx, String mode, String more) {
        order(tick, 0x21, channelNumber, "03 01 06 04 %02x %s 04 00 %s".formatted(dtx, mode, more));
        return report(tick + ANSWER_TICKS, 0x22, channelNumber, "08 09 cd");
    }

    public TestSignalling activate(int tick, int channelNumber, String mode) {
        return activate(tick, channelNumber, 0, mode, "");
    }

    public TestSignalling release(int tick, int channelNumber) {
        return order(tick, 0x2E, channelNumber, "").report(tick + ANSWER_TICKS, 0x33, channelNumber, "");
    }

    public TestSignalling order(int tick, int type, int channelNumber, String elements) {
        downlink.message(tick, 0, tei, "08 %02x 01 %02x %s".formatted(type, channelNumber, elements));
        return this;
    }

    public TestSignalling report(int tick, int type, int channelNumber, String elements) {
        uplink.message(tick, 0, tei, "08 %02x 01 %02x %s".formatted(type, channelNumber, elements));
        return this;
    }

    public TestLine layInto(TestLine line) {
        uplink.layInto(line, 0, line.ticks);
        downlink.layInto(line, 0, line.ticks);
        return line;
    }
}
