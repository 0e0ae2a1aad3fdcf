package velour.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SrcsetTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.png                              | <a.png>
            a.png 480w,b.png  2x               | <a.png> 480w,<b.png>  2x
            a.png, $1.png 2x,                  | <a.png>, <$1.png> 2x,
            data:image/png;base64,AA== 1x, b,c | <data:image/png;base64,AA==> 1x, <b,c>
            """)
    void changesTheUrlsAndNothingElse(String srcset, String changed) {
        assertThat(Srcset.rewrite(srcset, url -> "<" + url + ">")).isEqualTo(changed);
    }
}
