package io.trausim.speech.iuup;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.payload.AmrFrameType;
import io.trausim.speech.payload.OctetBits;
import io.trausim.speech.rtp.MalformedPacketException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The RFCIs of a call, in the order of their initialisation, each with the sizes of its sub-flows in bits. An RFCI is
 * chosen per call and says nothing by its number; its total size gives the frame type.
 */
public final class RfciTable {
    /** One combination of sub-flows. */
    public record Entry(int id, List<Integer> sizes) {
        public int bitCount() {
            int sum = 0;
            for (int i = 0; i < sizes.size(); i++) {
                sum += sizes.get(i);
            }
            return sum;
        }
    }

    /** What an initialisation says beside its RFCIs. */
    public record Offer(boolean moreFollows, int versions) {}

    private static final int MOST_ENTRIES = 64;

    private final List<Entry> entries = new ArrayList<>();

    /** A table of modes, highest first, then SID and NO_DATA, in the sub-flows of classes A, B and C. */
    public static RfciTable of(List<Mode> modes) {
        RfciTable table = new RfciTable();
        for (Mode mode : modes.stream().sorted(Comparator.reverseOrder()).toList()) {
            table.add(mode.classABits(), mode.classBBits(), mode.bitCount() - mode.classABits() - mode.classBBits());
        }
        Mode any = modes.get(0);
        table.add(
                any == Mode.EFR
                        ? SpeechFrame.foreignSidBits(AmrFrameType.EFR_SID)
                        : Payloads.bitCount(any, FrameClass.SID_UPDATE),
                0,
                0);
        table.add(0, 0, 0);
        return table;
    }

    /** The one RFCI of PCM on Nb. */
    public static RfciTable ofPcm(int octets) {
        RfciTable table = new RfciTable();
        table.add(8 * octets);
        return table;
    }

    private void add(Integer... sizes) {
        entries.add(new Entry(entries.size(), List.of(sizes)));
    }

    public List<Entry> entries() {
        return entries;
    }

    /** The total size of an RFCI, or -1 if there is no such. */
    public int bitCount(int id) {
        return entries.stream()
                .filter(entry -> entry.id == id)
                .mapToInt(Entry::bitCount)
                .findFirst()
                .orElse(-1);
    }

    /** The RFCI of a total size, or -1. */
    public int idOf(int bitCount) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).bitCount() == bitCount) {
                return entries.get(i).id;
            }
        }
        return -1;
    }

    /** Adds the RFCIs of one initialisation frame. */
    public Offer read(byte[] payload) throws MalformedPacketException {
        try {
            ByteBuffer in = ByteBuffer.wrap(payload);
            int flags = in.get();
            int count = 0;
            for (int head = 0; head >= 0; count++) {
                head = in.get();
                List<Integer> sizes = new ArrayList<>();
                for (int flow = 0; flow < (flags >> 1 & 7); flow++) {
                    sizes.add((head & 0x40) != 0 ? in.getShort() & 0xFFFF : in.get() & 0xFF);
                }
                if (entries.size() == MOST_ENTRIES || sizes.isEmpty()) {
                    throw new MalformedPacketException("the IuUP initialisation has no sub-flows, or over 64 RFCIs");
                }
                entries.add(new Entry(head & 63, sizes));
            }
            in.get(new byte[(flags & 0x10) != 0 ? (count + 1) / 2 : 0]);
            Offer offer = new Offer((flags & 1) != 0, in.getShort() & 0xFFFF);
            in.get(); // the data PDU type; both are read
            return offer;
        } catch (BufferUnderflowException e) {
            MalformedPacketException cut = new MalformedPacketException("the IuUP initialisation is cut short");
            cut.initCause(e);
            throw cut;
        }
    }

    /** The payload of an initialisation that offers this table in version 1, with PDU type 0. */
    public byte[] toInitialisation() {
        ByteBuffer out = ByteBuffer.allocate(IuupPdu.MAX_PAYLOAD_OCTETS)
                .put((byte) (entries.get(0).sizes.size() << 1));
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            boolean wide = entry.sizes.stream().anyMatch(size -> size > 0xFF);
            int lastEntryBit = i + 1 == entries.size() ? 0x80 : 0;
            int wideSizesBit = wide ? 0x40 : 0;
            out.put((byte) (lastEntryBit | wideSizesBit | entry.id));
            for (int size : entry.sizes) {
                if (wide) {
                    out.put((byte) (size >> 8));
                }
                out.put((byte) size);
            }
        }
        out.putShort((short) 1).put((byte) 0);
        byte[] payload = new byte[out.position()];
        out.get(0, payload);
        return payload;
    }

    /** The highest of its modes of a codec with at most some bits, or else its lowest; null if it has none. */
    public @Nullable Mode highestMode(Codec codec, int mostBits) {
        Mode highest = null;
        for (Mode mode : codec.modes()) {
            if (idOf(mode.bitCount()) >= 0 && (highest == null || mode.bitCount() <= mostBits)) {
                highest = mode;
            }
        }
        return highest;
    }

    /**
     * The payload of a rate control that bars the modes above one, but never the table's lowest. Each RFCI has the bit
     * of its number.
     */
    public byte[] toRateControl(Mode highest) {
        int mostBits = Objects.requireNonNullElse(highestMode(highest.codec(), highest.bitCount()), highest)
                .bitCount();
        int count = Math.min(entries.stream().mapToInt(Entry::id).max().orElse(-1) + 1, MOST_ENTRIES - 1);
        byte[] payload = new byte[1 + (count + 7) / 8];
        payload[0] = (byte) count;
        for (int id = 0; id < count; id++) {
            OctetBits.put(payload, 8 + id, 1, bitCount(id) > mostBits ? 1 : 0);
        }
        return payload;
    }

    /** The highest mode of a codec that a rate control leaves allowed, or null if it leaves none. */
    public @Nullable Mode readRateControl(Codec codec, byte[] payload) throws MalformedPacketException {
        int count = payload.length == 0 ? 1 : payload[0] & 63;
        if (payload.length < 1 + (count + 7) / 8) {
            throw new MalformedPacketException("the IuUP rate control is cut short");
        }
        Mode highest = null;
        for (Mode mode : codec.modes()) {
            for (Entry entry : entries) {
                if (entry.bitCount() == mode.bitCount()
                        && (entry.id >= count || OctetBits.get(payload, 8 + entry.id, 1) == 0)) {
                    highest = mode;
                }
            }
        }
        return highest;
    }
}
