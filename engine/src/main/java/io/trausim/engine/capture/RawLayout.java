package io.trausim.engine.capture;

import io.trausim.analyzer.scan.CaptureProbe;
import io.trausim.e1.capture.CaptureFormat;
import io.trausim.e1.capture.CaptureStreams;
import io.trausim.frame.Frame;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How frames lie in a file of bare octets.
 *
 * @param wordOctets how many octets a dump has printed as one little-endian word, or 1
 * @param unpacked whether each octet of the file is one bit
 * @param lsbFirst whether the bits of a channel are reversed within each octet; a timeslot's order is found later
 */
record RawLayout(int wordOctets, boolean unpacked, boolean inverted, Shape shape, boolean lsbFirst) {
    static final RawLayout PLAIN = new RawLayout(1, false, false, Shape.TIMESLOTS, false);
    /** How much of a file is tried in each layout. */
    static final int HEAD_OCTETS = 2 << 20;

    /** A timeslot of up to ten frames may be too short for a call to prove itself. */
    private static final int SHORT_OCTETS = 10 * Frame.TICKS;
    /** Sound frames must make up a fifth of what is not idle. Fewer than that are taken for a chance pattern. */
    private static final int MOST_FOREIGN_PER_SOUND = 4;

    private static final List<Boolean> NO = List.of(false);
    private static final List<Boolean> NO_THEN_YES = List.of(false, true);

    enum Shape {
        /** One timeslot, or a whole E1. */
        TIMESLOTS,
        BITS_16K,
        BITS_8K,
        SHORT_TIMESLOT
    }

    /** The layout in which the start of a file has frames, or null if it has none in any. */
    static @Nullable RawLayout of(byte[] head) throws IOException {
        return of(head, List.of(1));
    }

    /** As {@link #of(byte[])}, for the octets of a text, which may have been printed as words. */
    static @Nullable RawLayout ofPasted(byte[] head) throws IOException {
        return of(head, List.of(1, 2, 4));
    }

    private static @Nullable RawLayout of(byte[] head, List<Integer> wordSizes) throws IOException {
        boolean unpacked = head.length > 0 && IntStream.range(0, head.length).allMatch(i -> (head[i] & 0xFE) == 0);
        RawLayout best = null;
        for (RawLayout layout : variants(wordSizes, unpacked ? NO_THEN_YES : NO, List.of(Shape.TIMESLOTS))) {
            CaptureProbe firstLook = layout.lookAt(head);
            if (firstLook.hasFoundProof()) {
                return layout;
            }
            if (best == null && firstLook.hasFoundAnything()) {
                best = layout;
            }
        }
        if (best != null) {
            return best;
        }
        long mostOctets = 0;
        for (RawLayout layout :
                variants(wordSizes, List.of(unpacked), List.of(Shape.BITS_16K, Shape.BITS_8K, Shape.SHORT_TIMESLOT))) {
            long octets = layout.frameOctetsIn(head);
            if (octets > mostOctets) {
                best = layout;
                mostOctets = octets;
            }
        }
        return best;
    }

    /** Each layout with these traits, the likelier first. Words are tried only with their bits as they are. */
    private static List<RawLayout> variants(List<Integer> wordSizes, List<Boolean> packings, List<Shape> shapes) {
        List<RawLayout> variants = new ArrayList<>();
        for (int wordOctets : wordSizes) {
            for (Shape shape : shapes) {
                boolean plainBitsOnly = wordOctets > 1;
                // The bit order of a timeslot is found later, from its content.
                boolean triesBitOrders = !plainBitsOnly && shape != Shape.TIMESLOTS;
                for (boolean inverted : plainBitsOnly ? NO : NO_THEN_YES) {
                    for (boolean lsbFirst : triesBitOrders ? NO_THEN_YES : NO) {
                        packings.forEach(unpacked ->
                                variants.add(new RawLayout(wordOctets, unpacked, inverted, shape, lsbFirst)));
                    }
                }
            }
        }
        return variants;
    }

    private CaptureProbe lookAt(byte[] head) throws IOException {
        BufferedInputStream in = apply(new ByteArrayInputStream(head));
        CaptureFormat format =
                CaptureStreams.detectUnpacketed(in) == CaptureFormat.E1 ? CaptureFormat.E1 : CaptureFormat.BIN;
        CaptureProbe firstLook = new CaptureProbe(format.hidesBitOrder(), false);
        firstLook.read(CaptureStreams.openUnpacketed(format, in, null));
        return firstLook;
    }

    private long frameOctetsIn(byte[] head) throws IOException {
        if (shape == Shape.SHORT_TIMESLOT && head.length > SHORT_OCTETS * (unpacked ? 8 : 1)) {
            return 0;
        }
        ChannelBitsReader reader =
                new ChannelBitsReader(apply(new ByteArrayInputStream(head, 0, HEAD_OCTETS / 8)), this);
        reader.count();
        boolean chance = shape != Shape.SHORT_TIMESLOT
                && reader.doubtfulOctets() > MOST_FOREIGN_PER_SOUND * reader.soundOctets();
        return chance ? 0 : reader.soundOctets();
    }

    /** The octets of a file, packed and the right way up. */
    BufferedInputStream apply(InputStream file) {
        return new BufferedInputStream(wordOctets > 1 || unpacked || inverted ? new Converted(file) : file, 1 << 16);
    }

    /** What sets this layout apart from the plain one, to follow a description of the file. */
    String remark() {
        return (wordOctets > 1 ? ", in little-endian words of " + wordOctets + " octets" : "")
                + (unpacked ? ", one bit an octet" : "")
                + (inverted ? ", inverted" : "")
                + (lsbFirst ? ", bit-reversed (LSB first)" : "");
    }

    /** Swaps the octets of each word, packs single bits into octets and inverts them, as the layout asks. */
    private final class Converted extends FilterInputStream {
        Converted(InputStream file) {
            super(file);
        }

        @Override
        public int read(byte[] octets, int offset, int count) throws IOException {
            int perOctet = unpacked ? 8 : 1;
            byte[] raw = in.readNBytes(Math.min(count, 1024) / wordOctets * wordOctets * perOctet);
            for (int i = 0; i < raw.length / perOctet; i++) {
                int octet = 0;
                for (int part = 0; part < perOctet; part++) {
                    int place = i * perOctet + part;
                    boolean inWholeWord = (place | (wordOctets - 1)) < raw.length;
                    int placeInFile = inWholeWord ? place ^ (wordOctets - 1) : place;
                    octet = octet << 1 | raw[placeInFile];
                }
                octets[offset + i] = (byte) (inverted ? ~octet : octet);
            }
            return raw.length < perOctet ? -1 : raw.length / perOctet;
        }

        @Override
        public int available() {
            return 0;
        }
    }
}
