package io.trausim.e1.hdlc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HdlcDeframerTest {
    private static final String FLAG = "01111110";
    /** The SABME fa 7d 7f with its FCS 4e f2, as the bits between its flags. */
    private static final String SABME = "010111110" + "101111100" + "111110110" + "01110010" + "01001111";

    private static List<String> frames(String bits, int pieceBits) {
        List<String> found = new ArrayList<>();
        feed(
                bits,
                pieceBits,
                (octets, count, fcsOk, startBit, afterFill) ->
                        found.add((fcsOk ? HexFormat.of().formatHex(octets, 0, count) : "bad") + "@" + startBit));
        return found;
    }

    private static void feed(String bits, int pieceBits, HdlcDeframer.Listener listener) {
        HdlcDeframer deframer = new HdlcDeframer(listener);
        for (int start = 0; start < bits.length(); start += pieceBits) {
            String piece = bits.substring(start, Math.min(bits.length(), start + pieceBits));
            long[] words = new long[piece.length() / 64 + 1];
            for (int i = 0; i < piece.length(); i++) {
                words[i / 64] |= (long) (piece.charAt(i) - '0') << (63 - i % 64);
            }
            deframer.feed(words, piece.length());
        }
    }

    /**
     * The frames in some bits, by the letter of HDLC and with no regard for speed: each one's start, and its length in
     * whole octets.
     */
    private static Map<Long, Integer> framesByText(String bits, boolean alsoBroken) {
        Map<Long, Integer> lengths = new TreeMap<>();
        for (int flag = bits.indexOf(FLAG); flag >= 0; flag = bits.indexOf(FLAG, flag + 1)) {
            int start = flag + FLAG.length();
            int sixOnes = bits.indexOf("111111", start);
            boolean closed = bits.startsWith("1111110", sixOnes);
            int end = closed ? sixOnes - 1 : sixOnes;
            if (sixOnes + 6 < bits.length() && end - start >= 40) {
                int length =
                        bits.substring(start, end).replace("111110", "11111").length();
                if (alsoBroken || (closed && length % 8 == 0)) {
                    lengths.put((long) start, length / 8);
                }
            }
        }
        return lengths;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void inNoiseAListenerGetsTheBrokenFramesOnlyIfItWantsThem(boolean wanted) {
        String noise = new SplittableRandom(7)
                .ints(200_000, 0, 2)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining());
        Map<Long, Integer> lengths = new TreeMap<>();
        feed(noise, 320, new HdlcDeframer.Listener() {
            @Override
            public void onFrame(byte[] octets, int count, boolean fcsOk, long startBit, boolean afterFill) {
                lengths.put(startBit, count + Fcs.OCTETS);
            }

            @Override
            public boolean wantsBrokenFrame(boolean afterFill) {
                return wanted;
            }
        });
        assertThat(lengths).hasSizeGreaterThan(20).isEqualTo(framesByText(noise, wanted));
    }

    @Test
    void theFcsOfTheUsualCheckStringIs906e() {
        assertThat(Fcs.isGood(HexFormat.of().parseHex("3132333435363738396e90"), 11))
                .isTrue();
        assertThat(Fcs.isGood(HexFormat.of().parseHex("313233343536373839906e"), 11))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 55, 56, 57, 64, 1000})
    void framesAreFoundBetweenSharedFlagsSharedZerosAndOnes(int pieceBits) {
        String bits = "101" + FLAG + SABME + FLAG + SABME + FLAG + "1111110" + SABME + FLAG + "1".repeat(40) + FLAG
                + SABME + FLAG;
        assertThat(frames(bits, pieceBits)).containsExactly("fa7d7f@11", "fa7d7f@62", "fa7d7f@120", "fa7d7f@219");
    }

    @Test
    void noSingleBitErrorGivesAGoodFrameOrHarmsTheNext() {
        for (int wrong = 0; wrong < SABME.length(); wrong++) {
            char[] damaged = SABME.toCharArray();
            damaged[wrong] ^= 1;
            List<String> found = frames(FLAG + new String(damaged) + FLAG + SABME + FLAG, 64);
            assertThat(found).filteredOn(frame -> !frame.startsWith("bad")).containsExactly("fa7d7f@59");
        }
    }

    @Test
    void anAbortedFrameIsBadAndAnEndlessOneIsNone() {
        assertThat(frames(FLAG + SABME + "0" + "1111111" + FLAG, 64)).containsExactly("bad@8");
        assertThat(frames(FLAG + "01".repeat(5000) + FLAG + SABME + FLAG, 64)).containsExactly("fa7d7f@10016");
    }
}
