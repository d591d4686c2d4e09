package io.trausim.speech.rtp;

import io.trausim.codec.Codec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Works out from their structure in which codec and packing a row of payloads is. A single payload may fit several, or
 * be damaged, so it takes the reading of the whole row that has the fewest misfits, bad frames and changes.
 */
public final class Packings {
    private static final int HR_OCTETS = 14;

    /**
     * The cost of a reading that proves little. A bad frame is more likely a good frame of another packing, and any 14
     * octets can be read as HR.
     */
    private static final int DOUBT_COST = 1;

    private static final int CHANGE_COST = 8;
    /** Three payloads that fit only another packing outweigh the two changes. */
    private static final int PACKET_MISFIT_COST = 6;

    private static final int LINE_MISFIT_COST = 3 * CHANGE_COST;
    private static final int MOST_REMEMBERED = 10_000;

    private final List<RtpPayloadFormat> formats = new ArrayList<>();
    private final Map<Long, int[]> costsByStart = new HashMap<>();
    private final boolean takesBareHr;
    private final int misfitCost;
    private int current = -1;

    private Packings(List<Codec> codecs, boolean takesBareHr, int misfitCost) {
        this.takesBareHr = takesBareHr;
        this.misfitCost = misfitCost;
        // Where two are equally good the earlier wins, and HR is the least likely.
        for (Codec codec : codecs.stream()
                .sorted(Comparator.comparing(each -> each == Codec.HR))
                .toList()) {
            formats.add(new RtpPayloadFormat(codec, true));
            if (codec.isAdaptive()) {
                formats.add(new RtpPayloadFormat(codec, false));
            }
        }
    }

    /** For packets, some of which may be damaged. HR without a header has no structure, so it has to be allowed. */
    public static Packings ofPackets(List<Codec> codecs, boolean takesBareHr) {
        return new Packings(codecs, takesBareHr, PACKET_MISFIT_COST);
    }

    /** For the lines of a file, each of which is meant to be read. */
    public static Packings ofLines(List<Codec> codecs) {
        return new Packings(codecs, true, LINE_MISFIT_COST);
    }

    /** The format of each of the next payloads. One that is empty or fits none has that of its neighbours. */
    public List<RtpPayloadFormat> assign(List<byte[]> payloads) {
        int count = formats.size();
        long[] totals = new long[count];
        Arrays.setAll(totals, i -> current < 0 || i == current ? 0 : CHANGE_COST);
        byte[] before = new byte[payloads.size() * count];
        for (int index = 0; index < payloads.size(); index++) {
            int cheapest = cheapest(totals);
            long least = totals[cheapest];
            int[] costs = costs(payloads.get(index));
            for (int i = 0; i < count; i++) {
                long changed = least
                        + (formats.get(i).codec() == Codec.HR && isBareHr(payloads.get(index))
                                ? LINE_MISFIT_COST
                                : CHANGE_COST);
                before[index * count + i] = (byte) (changed < totals[i] ? cheapest : i);
                totals[i] = Math.min(totals[i], changed) + costs[i];
            }
        }
        current = cheapest(totals);
        RtpPayloadFormat[] assigned = new RtpPayloadFormat[payloads.size()];
        for (int index = payloads.size() - 1, format = current; index >= 0; index--) {
            assigned[index] = formats.get(format);
            format = before[index * count + format];
        }
        return List.of(assigned);
    }

    /** Whether a payload is one of a format that {@link #assign} has given. */
    public boolean fits(RtpPayloadFormat format, byte[] payload) {
        return costs(payload)[formats.indexOf(format)] < misfitCost;
    }

    /** Whether a payload could be HR without a header. A single one is more likely damaged than a change of codec. */
    private static boolean isBareHr(byte[] payload) {
        return payload.length % HR_OCTETS == 0;
    }

    private static int cheapest(long[] totals) {
        int best = 0;
        for (int i = 1; i < totals.length; i++) {
            if (totals[i] < totals[best]) {
                best = i;
            }
        }
        return best;
    }

    /** The costs nearly always follow from a payload's length and first two octets, so they are cached by those. */
    private int[] costs(byte[] payload) {
        if (costsByStart.size() > MOST_REMEMBERED) {
            costsByStart.clear();
        }
        long start = payload.length;
        for (int i = 0; i < Math.min(2, payload.length); i++) {
            start = start << 8 | (payload[i] & 0xFF);
        }
        return costsByStart.computeIfAbsent(
                start,
                any -> formats.stream()
                        .mapToInt(format -> cost(format, payload))
                        .toArray());
    }

    private int cost(RtpPayloadFormat format, byte[] payload) {
        if (payload.length == 0) {
            return 0;
        }
        if (format.codec() == Codec.HR && isBareHr(payload)) {
            return takesBareHr ? DOUBT_COST : misfitCost;
        }
        try {
            boolean[] bad = {false};
            format.read(
                    payload,
                    0,
                    payload.length,
                    frame -> bad[0] |= frame.frameClass().isBad());
            return bad[0] ? DOUBT_COST : 0;
        } catch (MalformedPacketException e) {
            return misfitCost;
        }
    }
}
