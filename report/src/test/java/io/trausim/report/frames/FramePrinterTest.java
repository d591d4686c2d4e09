package io.trausim.report.frames;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.engine.capture.Capture;
import io.trausim.engine.capture.Selection;
import io.trausim.frame.Direction;
import io.trausim.report.Samples;
import io.trausim.report.out.TextOut;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramePrinterTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'type':'amr','mode':'12.2','tac':5} | UPLINK"
                        + " | amr/16k speech_good 12.2 tac=5 rif=0 dtxd=0 cmi=12.2 [delay 2.5 ms]",
                "{'type':'amr','mode':'12.2','tac':61} | UPLINK"
                        + " | amr/16k speech_good 12.2 tac=61 rif=0 dtxd=0 cmi=12.2 [invert phase]",
                "{'type':'efr','ufe':1,'tac':63} | DOWNLINK | efr/16k speech_good tac=63 ufe=1 sp=1 [advance 250 us]",
                "{'type':'efr','ufe':1,'crc':'bad'} | DOWNLINK | efr/16k speech_good tac=0 ufe=1 sp=1 BAD CRC",
                "{'type':'efr','ufe':1,'bits':{'sync1':1}} | DOWNLINK"
                        + " | efr/16k speech_good tac=0 ufe=1 sp=1 bits={sync1=1} BAD SYNC",
                "{'type':'fr','sp':1} | UPLINK | fr/16k speech_good tac=0 sp=1 [type code of the downlink]",
                "{'type':'fr','bfi':1,"
                        + "'payload':'d00000000000000000000000000000000000000000000000000000000000000000'} | UPLINK"
                        + " | fr/16k speech_bad tac=0 dtxd=0 bfi=1 sid=0 taf=0"
            })
    void aLineHasTheFieldsAndSaysWhatIsRemarkable(String json, Direction direction, String line) throws IOException {
        assertThat(FrameText.decode(FrameText.encode(json), direction, false, folder)
                        .replaceAll(" +", " "))
                .isEqualTo(" 0.000000 1.0 " + direction + " " + line + "\n");
    }

    @Test
    void aDrawingNamesEachField() throws IOException {
        String drawing = FrameText.print(
                Capture.of(Samples.capture("faults.pcap.gz")),
                false,
                true,
                (tick, fields, faulty) -> faulty && tick == 24_000);
        assertThat(drawing.lines().toList())
                .hasSize(22)
                .containsSubsequence(
                        "   3.000000  1.0   uplink   amr/16k no_data           tac=0 rif=0 pab=0 tae=0 dtxd=1"
                                + " cmi=4.75 cmr=4.75  BAD CRC",
                        "        0  0000000000000000          sync",
                        "       64  1 11111111111 000 0       sync | D21-D31 | D32-D34 class | D35 cmi",
                        "      128  1 111111111111 010        sync | D81-D92 | D93-D95 CRC1 BAD",
                        "      304  1 11111111111 1111        sync | D246-D256 | T1-T4");
    }

    @Test
    void everyKindOfFrameIsDrawnWithAllItsBits() throws IOException {
        String drawing = FrameText.print(
                Capture.of(Samples.capture("mixed.e1.gz")), false, true, (tick, fields, faulty) -> tick == 4160);
        assertThat(Stream.of(drawing.split("\n\n")))
                .map(frame -> frame.strip().split(" +")[1] + ": "
                        + String.join("", Samples.found(frame, "\n +\\d+  ([01 ]+) "))
                                .replace(" ", "")
                                .length())
                .containsExactlyInAnyOrder(
                        "1.0: 320",
                        "1.1: 320",
                        "1.2: 320",
                        "1.3a: 160",
                        "1.3b: 160",
                        "2.0: 640",
                        "2.2: 320",
                        "2.3: 320");
    }

    @Test
    void whenNothingMatchesItSaysWhereTheFramesAre() throws IOException {
        FramePrinter printer = new FramePrinter(
                new TextOut(new ByteArrayOutputStream()),
                false,
                false,
                Selection.EVERYTHING,
                (tick, fields, faulty) -> faulty);
        FrameText.scan(Capture.of(Samples.capture("amr-uplink.bin")), printer);
        assertThat(printer.whyNothingIsShown())
                .hasValue("none of the 500 frames that were read matches; they are on 1.0");
    }

    private static String signalling(boolean json) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SignallingPrinter printer =
                new SignallingPrinter(new TextOut(out), json, Selection.EVERYTHING, (tick, damaged) -> tick == 3601);
        FrameText.scan(Capture.of(Samples.capture("abis-line.pcap.gz")), printer);
        printer.finish();
        return out.toString(StandardCharsets.UTF_8).replace('"', '\'');
    }

    @Test
    void aMessageOfALinkIsPrintedForPeopleOrAsJson() throws IOException {
        assertThat(signalling(false))
                .isEqualTo("   0.450125  1     downlink sapi=0 tei=1     CHANNEL ACTIVATION"
                        + "  TN 1 TCH/F; efr, DTXu, DTXd\n");
        assertThat(signalling(true))
                .isEqualTo("{'channel':'1','direction':'downlink','time':0.450125,'sapi':0,'tei':1,'fcs':'ok',"
                        + "'message':'CHANNEL ACTIVATION','details':'TN 1 TCH/F; efr, DTXu, DTXd','repeat':false,"
                        + "'hex':'020300000821010903010604030108110400'}\n");
    }
}
