package io.trausim.analyzer.scan;

import io.trausim.analyzer.signalling.Link;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for signalling links in one timeslot: at 64 kbit/s, in both halves at 32, and in all four sub-channels at 16.
 */
final class LinkSearch {
    /** A link that sends only flags is taken for one once it has been seen so often in a row. */
    private static final int RESTING_LOOKS = 5;

    private static final VarHandle BIG_ENDIAN =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final LinkScanner[] scanners;
    private final int[] restingLooks;
    private final long[] words = new long[Timeslots.MAX_TICKS / 8];
    private int everCallBits;
    private long passedTicks;

    LinkSearch(Track track, int timeslot, FrameScanner.Listeners listeners) {
        scanners = Stream.of(64, 32, 16)
                .flatMap(rateKbps -> IntStream.range(0, 64 / rateKbps)
                        .mapToObj(index -> new SubChannel(timeslot, index * rateKbps / 8, rateKbps)))
                .map(channel -> new LinkScanner(track, channel, listeners))
                .toArray(LinkScanner[]::new);
        restingLooks = new int[scanners.length];
    }

    /**
     * Passes over a block in which calls have all the bits. They must have had them in the last block that was fed too.
     */
    void passOver(int ticks) {
        passedTicks += ticks;
    }

    /** Takes a block, whole and as four lanes. Bits that have a call or have long been constant cost nothing. */
    void feed(byte[] octets, long[][] lanes, int ticks, int callBits, int steadyBits) {
        everCallBits |= callBits;
        if (passedTicks > 0) {
            for (LinkScanner scanner : scanners) {
                scanner.skipTaken(passedTicks);
            }
            passedTicks = 0;
        }
        for (LinkScanner scanner : scanners) {
            SubChannel channel = scanner.channel();
            int bits = channel.octetMask();
            if ((bits & callBits) != 0) {
                scanner.skipTaken(ticks);
            } else if ((bits & steadyBits) == bits) {
                scanner.skipSteady(ticks);
            } else {
                boolean wasUp = scanner.isUp();
                scanner.feed(channel.rateKbps() == 16 ? lanes[channel.sub()] : pack(octets, ticks, channel), ticks);
                if (scanner.isUp() && !wasUp) {
                    dropOverlapping(scanner);
                }
            }
        }
    }

    /** Packs a whole timeslot, or one half of each of its octets, into words. */
    private long[] pack(byte[] octets, int ticks, SubChannel channel) {
        for (int i = 0; 8 * i < ticks; i++) {
            long word = (long) BIG_ENDIAN.get(octets, 8 * i);
            if (channel.rateKbps() == 64) {
                words[i] = word;
            } else {
                word = word >>> (4 - channel.firstBit()) & 0x0F0F_0F0F_0F0F_0F0FL;
                word = (word | word >>> 4) & 0x00FF_00FF_00FF_00FFL;
                word = (word | word >>> 8) & 0x0000_FFFF_0000_FFFFL;
                word = (word | word >>> 16) & 0xFFFF_FFFFL;
                words[i >>> 1] = (i & 1) == 0 ? word << 32 : words[i >>> 1] | word;
            }
        }
        return words;
    }

    private void dropOverlapping(LinkScanner winner) {
        for (LinkScanner other : scanners) {
            if (!other.equals(winner) && other.channel().overlaps(winner.channel())) {
                other.drop();
            }
        }
    }

    /**
     * Takes bits that have long had only flags for a link. Bits that ever had a call do not count, as the alarms of
     * four calls side by side look like a flag. Nor do those of a busy timeslot, as so do two bits of a steady tone.
     */
    void lookForRestingLinks(int busyBits) {
        int unexplained = busyBits & ~(restingBits() | linkBits() | everCallBits);
        boolean cluttered = TimeslotView.subChannelsWith(unexplained) > 1;
        for (int i = 0; i < scanners.length; i++) {
            LinkScanner scanner = scanners[i];
            boolean resting = scanner.isResting()
                    && !cluttered
                    && (scanner.channel().octetMask() & (everCallBits | linkBits())) == 0;
            if (resting) {
                restingLooks[i]++;
            } else {
                restingLooks[i] = 0;
            }
            if (restingLooks[i] == RESTING_LOOKS) {
                scanner.raise();
            }
        }
    }

    /** The bits of an octet that have a link now. */
    int linkBits() {
        int bits = 0;
        for (LinkScanner scanner : scanners) {
            if (scanner.isUp()) {
                bits |= scanner.channel().octetMask();
            }
        }
        return bits;
    }

    /** The bits of an octet that have only flags at present, whether or not that has made them a link yet. */
    int restingBits() {
        int bits = 0;
        for (LinkScanner scanner : scanners) {
            if (scanner.isResting()) {
                bits |= scanner.channel().octetMask();
            }
        }
        return bits;
    }

    /** Keeps the frame search from taking the links' bits for calls. */
    void claim(SubChannelScanner[] subChannels) {
        for (LinkScanner scanner : scanners) {
            if (scanner.isUp()) {
                for (SubChannelScanner subChannel : subChannels) {
                    subChannel.yieldToLinkUntil(scanner.channel().octetMask(), scanner.aliveTick());
                }
            }
        }
    }

    List<Link> links() {
        return Stream.of(scanners)
                .map(LinkScanner::link)
                .filter(Objects::nonNull)
                .toList();
    }

    void finish() {
        for (LinkScanner scanner : scanners) {
            scanner.finish();
        }
    }
}
