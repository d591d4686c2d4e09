package io.trausim.e1.pcap;

import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.g704.Deframer;
import io.trausim.e1.packet.ControlWord;
import io.trausim.e1.packet.OctoiReceiver;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** The first datagrams of a flow, kept until they show whether it is SAToP, CESoPSN, OCTOI or none of them. */
final class FlowRecognition {
    enum Protocol {
        UNDECIDED,
        OTHER,
        SATOP,
        CESOPSN,
        OCTOI
    }

    private static final int PACKETS_TO_RECOGNISE = 16;
    private static final int FEWEST_PACKETS = 3;
    /**
     * CESoPSN does not say how many timeslots it has, so that is worked out from its data rate. The rate is measured
     * over half a second, or over this many packets if they come sooner.
     */
    private static final int MOST_PACKETS = 600;

    private static final int RATE_TICKS = Ticks.PER_SECOND / 2;

    final List<Datagrams.Datagram> held = new ArrayList<>();

    /** Whether a datagram could belong to any of the three. */
    static boolean isCandidate(byte[] payload) {
        return OctoiReceiver.frameCount(payload, payload.length) > 0
                || ControlWord.offset(payload, payload.length) >= 0;
    }

    /** Says what the flow is, as far as that shows yet. With {@code last} no more datagrams will come. */
    Protocol recognise(boolean last) {
        if (last && held.size() < FEWEST_PACKETS) {
            return Protocol.OTHER;
        }
        if (!last && held.size() < PACKETS_TO_RECOGNISE) {
            return Protocol.UNDECIDED;
        }
        boolean hasRate = last || held.size() >= MOST_PACKETS || spanTicks() >= RATE_TICKS;
        if (!hasRate && held.size() > PACKETS_TO_RECOGNISE) {
            return Protocol.UNDECIDED;
        }
        if (mostlyFollow(FlowRecognition::followsInOctoi)) {
            return Protocol.OCTOI;
        }
        if (!mostlyFollow((before, after) -> sequenceStep(before, after) == 1 && before.length == after.length)) {
            return Protocol.OTHER;
        }
        byte[] stream = stream();
        if (Deframer.isFramed(stream, false)) {
            return Protocol.SATOP;
        }
        if (!hasRate) {
            return Protocol.UNDECIDED;
        }
        // All ones could be SAToP or CESoPSN, so the flow is left out until its alarm ends.
        if (IntStream.range(0, stream.length).allMatch(i -> stream[i] == -1)) {
            return Protocol.OTHER;
        }
        return timeslotCount() == Timeslots.COUNT ? Protocol.SATOP : Protocol.CESOPSN;
    }

    private boolean mostlyFollow(BiPredicate<byte[], byte[]> follows) {
        int count = 0;
        for (int i = 1; i < held.size(); i++) {
            // A capture on all interfaces can have every packet twice, and neighbours can change places.
            for (int back = 1; back <= Math.min(i, 3); back++) {
                if (follows.test(held.get(i - back).payload(), held.get(i).payload())) {
                    count++;
                    break;
                }
            }
        }
        return 3 * count >= held.size();
    }

    private static boolean followsInOctoi(byte[] before, byte[] after) {
        int frames = OctoiReceiver.frameCount(before, before.length);
        return frames > 0
                && OctoiReceiver.frameCount(after, after.length) > 0
                && (short) (OctoiReceiver.frameNumber(after) - OctoiReceiver.frameNumber(before)) == frames;
    }

    private static int sequenceStep(byte[] before, byte[] after) {
        int first = ControlWord.offset(before, before.length);
        int second = ControlWord.offset(after, after.length);
        return first < 0 || second < 0
                ? 0
                : (short) (ControlWord.sequence(after, second) - ControlWord.sequence(before, first));
    }

    private long spanTicks() {
        return held.get(held.size() - 1).tick() - held.get(0).tick();
    }

    private static int payloadOctets(byte[] datagram) {
        int offset = ControlWord.offset(datagram, datagram.length);
        return offset < 0 ? 0 : ControlWord.payloadOctets(datagram, offset, datagram.length);
    }

    /** The payloads, in the order of their numbers. */
    private byte[] stream() {
        Map<Integer, byte[]> ordered = new TreeMap<>();
        held.forEach(datagram ->
                ordered.putIfAbsent(sequenceStep(held.get(0).payload(), datagram.payload()), datagram.payload()));
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        ordered.values()
                .forEach(datagram -> stream.write(
                        datagram,
                        Math.min(datagram.length, ControlWord.offset(datagram, datagram.length) + ControlWord.OCTETS),
                        payloadOctets(datagram)));
        return stream.toByteArray();
    }

    /**
     * The timeslots of the flow: the divisor of the payload's size that is nearest to the octets per tick. If the
     * timestamps are of no use, the packets are taken to have RFC 5086's default size.
     */
    int timeslotCount() {
        int octets = held.stream()
                .mapToInt(datagram -> payloadOctets(datagram.payload()))
                .max()
                .orElse(1);
        double rate = (double) octets
                * sequenceStep(held.get(0).payload(), held.get(held.size() - 1).payload())
                / (double) spanTicks();
        boolean timed = rate > 0.5 && rate < 2 * Timeslots.COUNT;
        double wanted = timed ? rate : (double) octets / usualFrames(octets);
        int best = 1;
        for (int count = 2; count <= Timeslots.COUNT; count++) {
            if (octets % count == 0 && Math.abs(Math.log(count / wanted)) < Math.abs(Math.log(best / wanted))) {
                best = count;
            }
        }
        return best;
    }

    /** The frames that RFC 5086 puts into a payload of this size by default. */
    private static int usualFrames(int payloadOctets) {
        if (payloadOctets <= 64) {
            return 64;
        }
        return payloadOctets <= 128 ? 32 : 8;
    }
}
