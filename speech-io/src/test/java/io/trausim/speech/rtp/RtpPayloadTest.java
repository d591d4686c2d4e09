package io.trausim.speech.rtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.source.TestBits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RtpPayloadTest {
    private static List<SpeechFrame> read(Codec codec, boolean aligned, String hex) throws MalformedPacketException {
        List<SpeechFrame> frames = new ArrayList<>();
        new RtpPayloadFormat(codec, aligned)
                .read(
                        HexFormat.of().parseHex(hex),
                        0,
                        hex.length() / 2,
                        frame -> frames.add(new SpeechFrame().copyFrom(frame)));
        return frames;
    }

    private static String write(boolean aligned, List<SpeechFrame> frames) {
        byte[] out = new byte[2000];
        Arrays.fill(out, (byte) -1);
        return HexFormat.of()
                .formatHex(out, 0, new RtpPayloadFormat(frames.get(0).mode().codec(), aligned).write(frames, out, 0));
    }

    @Test
    void theTwoPackingsOf122HaveTheirHeadersAndLengths() {
        List<SpeechFrame> frame = List.of(new SpeechFrame().reset(Mode.AMR_12_2, FrameClass.SPEECH_GOOD));
        assertThat(write(true, frame)).isEqualTo("f03c" + "00".repeat(31));
        assertThat(write(false, frame)).isEqualTo("f3c0" + "00".repeat(30));
        assertThatThrownBy(() -> read(Codec.AMR, true, write(false, frame)))
                .hasMessage("the payload is bandwidth-efficient amr, but octet-aligned amr is expected");
        assertThatThrownBy(() -> read(Codec.AMR, false, write(true, frame)))
                .hasMessageContaining("the payload is octet-aligned");
    }

    @ParameterizedTest
    @EnumSource(names = {"AMR_5_15", "AMR_7_95"})
    void aMismatchIsNamedEvenWhereTheLengthsTie(Mode mode) {
        String efficient = write(false, List.of(new SpeechFrame().reset(mode, FrameClass.SPEECH_GOOD)));
        assertThatThrownBy(() -> read(Codec.AMR, true, efficient))
                .hasMessageContaining("the payload is bandwidth-efficient");
    }

    @Test
    void aSidHasFiveOctetsAndATableMayListSeveralFrames() throws IOException {
        assertThat(read(Codec.AMR, true, "f044" + "ffffffff10").get(0).frameClass())
                .isEqualTo(FrameClass.SID_UPDATE);
        assertThatThrownBy(() -> read(Codec.AMR, true, "f044" + "ffffffff")).hasMessageContaining("truncated");
        assertThat(read(Codec.AMR, true, "20c47c" + "0000000000"))
                .extracting(SpeechFrame::frameClass, SpeechFrame::request)
                .map(Object::toString)
                .containsExactly("(sid_first, 5.90)", "(no_data, 5.90)");
    }

    @Test
    void bothFormsOfHrAreTheSameSpeechAndAWrongHeaderIsRefused() throws IOException {
        String speech = "932fb5e509773a098ef8925c30c8";
        assertThat(read(Codec.HR, true, speech)
                        .get(0)
                        .sameAs(read(Codec.HR, true, "00" + speech).get(0)))
                .isTrue();
        assertThat(write(true, read(Codec.HR, true, speech))).isEqualTo("00" + speech);
        assertThatThrownBy(() -> read(Codec.HR, true, "ff" + speech)).isInstanceOf(MalformedPacketException.class);
    }

    @Property(seed = "1")
    void anyFramesComeBack(
            @ForAll Mode mode,
            @ForAll boolean aligned,
            @ForAll @IntRange(min = 1, max = 8) int count,
            @ForAll long seed)
            throws IOException {
        List<SpeechFrame> frames = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            frames.add(new SpeechFrame().reset(mode, FrameClass.SPEECH_GOOD));
            TestBits.fill(seed, i, frames.get(i));
        }
        List<SpeechFrame> back = read(mode.codec(), aligned, write(aligned, frames));
        assertThat(IntStream.range(0, count))
                .allMatch(i -> back.get(i).sameAs(frames.get(i)))
                .hasSameSizeAs(back);
    }
}
