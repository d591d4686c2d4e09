package io.trausim.speech.iuup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.bits.Bits;
import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SidField;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.payload.AmrFrameType;
import io.trausim.speech.payload.EfrAsAmr;
import io.trausim.speech.rtp.MalformedPacketException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IuupTest {
    private static final byte[] INIT = HexFormat.of().parseHex("e000df99160051673c0127000082000000171000" + "0100");

    @Test
    void crcsMeetTheirCheckValues() {
        byte[] digits = "123456789".getBytes(StandardCharsets.US_ASCII);
        assertThat(List.of(IuupPdu.crc(digits, 0, 9, 6, 0x2F), IuupPdu.crc(digits, 0, 9, 10, 0x233)))
                .containsExactly(0x2C, 0x199);
    }

    @Test
    void anRfciIsLookedUpByItsIdNotItsPlace() throws IOException {
        RfciTable table = new RfciTable();
        table.read(HexFormat.of().parseHex("06" + "0251673c" + "00270000" + "81000000" + "000100"));
        assertThat(table.entries().get(0).sizes()).containsExactly(81, 103, 60);
        assertThat(IntStream.of(2, 0, 1, 3).map(table::bitCount)).containsExactly(244, 39, 0, -1);
    }

    @ParameterizedTest
    @CsvSource({"SPEECH_GOOD, 0", "SPEECH_BAD, 1"})
    void qualityIsNotCopiedStraightIntoFqc(FrameClass frameClass, int fqc) {
        assertThat(new IuupSpeech()
                        .toPdu(new SpeechFrame().reset(Mode.AMR_12_2, frameClass), 0, RfciTable.of(Codec.AMR.modes()))
                        .fqc())
                .isEqualTo(fqc);
    }

    @ParameterizedTest
    @CsvSource({"0, SPEECH_GOOD", "1, NO_DATA", "2, SPEECH_BAD", "3, NO_DATA"})
    void fqcBecomesTheFramesClass(int fqc, FrameClass frameClass) throws IOException {
        SpeechFrame frame = new SpeechFrame();
        new IuupSpeech().read(Codec.AMR, 244, IuupPdu.data(0, fqc, 0, new byte[31]), frame);
        assertThat(frame.frameClass()).isEqualTo(frameClass);
    }

    @Test
    void anEfrSidTravelsIn43Bits() throws IOException {
        SpeechFrame sid = new SpeechFrame().reset(Mode.AMR_12_2, FrameClass.SID_UPDATE);
        sid.setForeignType(AmrFrameType.EFR_SID);
        Bits.put(sid.bits(), 0, 43, 0x5A5_A5A5_A5B7L);
        EfrAsAmr.toEfr(sid);
        assertThat(SidField.classify(sid)).isEqualTo(SidField.VALID);
        assertThat(new IuupSpeech()
                        .toPdu(sid, 0, RfciTable.of(List.of(Mode.EFR)))
                        .payload())
                .asHexString()
                .isEqualTo("B4B4B4B4B6E0");
    }

    @Test
    void longAndCutPacketsAreRefusedInWords() throws IOException {
        assertThat(IuupPdu.parse(INIT, 0, INIT.length).payloadSound()).isTrue();
        assertThatThrownBy(() -> IuupPdu.parse(Arrays.copyOf(INIT, 4 + 1025), 0, 4 + 1025))
                .hasMessageContaining("too long");
        for (int length = 0; length < INIT.length; length++) {
            byte[] cut = Arrays.copyOf(INIT, length);
            assertThatThrownBy(() -> new RfciTable()
                            .read(IuupPdu.parse(cut, 0, cut.length).payload()))
                    .isInstanceOf(MalformedPacketException.class)
                    .hasMessageContaining("short");
        }
    }
}
