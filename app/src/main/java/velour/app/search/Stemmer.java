package velour.app.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.ar.ArabicAnalyzer;
import org.apache.lucene.analysis.bg.BulgarianAnalyzer;
import org.apache.lucene.analysis.bn.BengaliAnalyzer;
import org.apache.lucene.analysis.ca.CatalanAnalyzer;
import org.apache.lucene.analysis.ckb.SoraniAnalyzer;
import org.apache.lucene.analysis.cz.CzechAnalyzer;
import org.apache.lucene.analysis.da.DanishAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.el.GreekAnalyzer;
import org.apache.lucene.analysis.es.SpanishAnalyzer;
import org.apache.lucene.analysis.et.EstonianAnalyzer;
import org.apache.lucene.analysis.eu.BasqueAnalyzer;
import org.apache.lucene.analysis.fa.PersianAnalyzer;
import org.apache.lucene.analysis.fi.FinnishAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.ga.IrishAnalyzer;
import org.apache.lucene.analysis.gl.GalicianAnalyzer;
import org.apache.lucene.analysis.hi.HindiAnalyzer;
import org.apache.lucene.analysis.hu.HungarianAnalyzer;
import org.apache.lucene.analysis.hy.ArmenianAnalyzer;
import org.apache.lucene.analysis.id.IndonesianAnalyzer;
import org.apache.lucene.analysis.it.ItalianAnalyzer;
import org.apache.lucene.analysis.lt.LithuanianAnalyzer;
import org.apache.lucene.analysis.lv.LatvianAnalyzer;
import org.apache.lucene.analysis.ne.NepaliAnalyzer;
import org.apache.lucene.analysis.nl.DutchAnalyzer;
import org.apache.lucene.analysis.no.NorwegianAnalyzer;
import org.apache.lucene.analysis.pt.PortugueseAnalyzer;
import org.apache.lucene.analysis.ro.RomanianAnalyzer;
import org.apache.lucene.analysis.ru.RussianAnalyzer;
import org.apache.lucene.analysis.sr.SerbianAnalyzer;
import org.apache.lucene.analysis.sv.SwedishAnalyzer;
import org.apache.lucene.analysis.ta.TamilAnalyzer;
import org.apache.lucene.analysis.te.TeluguAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tr.TurkishAnalyzer;
import org.jspecify.annotations.Nullable;
import org.tartarus.snowball.ext.EnglishStemmer;

/**
 * Tells which words of one language are forms of each other, such as "cheval" and "chevaux". There is one instance for
 * each language that Lucene has an analyser for. All others get the English one, since what they have in Latin letters
 * is often English. Thread-safe.
 */
final class Stemmer {
    private static final int SHORTEST = 3;
    private static final Stemmer ENGLISH = new Stemmer(null);
    private static final Map<String, Stemmer> BY_LANGUAGE = new ConcurrentHashMap<>();

    private final @Nullable Analyzer analyzer;

    private Stemmer(@Nullable Analyzer analyzer) {
        this.analyzer = analyzer;
    }

    /** For a tag such as {@code pt-BR}. */
    static Stemmer of(String tag) {
        int end = tag.replace('_', '-').indexOf('-');
        String language = (end < 0 ? tag : tag.substring(0, end)).toLowerCase(Locale.ROOT);
        return BY_LANGUAGE.computeIfAbsent(language, any -> {
            Analyzer analyzer = language.equals("en") ? null : Analyzers.of(language);
            return analyzer == null ? ENGLISH : new Stemmer(analyzer);
        });
    }

    /** Folded, and equal for the forms of a word. The word comes as it was written, because endings have accents. */
    String stem(String written) {
        String term = WordScanner.fold(written);
        if (term.length() < SHORTEST || term.endsWith("+")) {
            return term;
        }
        if (analyzer == null) {
            EnglishStemmer english = new EnglishStemmer();
            english.setCurrent(term);
            english.stem();
            return english.getCurrent();
        }
        try (TokenStream tokens = analyzer.tokenStream("", Normalizer.normalize(written, Normalizer.Form.NFKC))) {
            CharTermAttribute token = tokens.addAttribute(CharTermAttribute.class);
            tokens.reset();
            String stem = tokens.incrementToken() ? WordScanner.fold(token.toString()) : "";
            return stem.isEmpty() || tokens.incrementToken() ? term : stem;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A class of its own, so that an English site loads none of these. */
    private static final class Analyzers {
        static @Nullable Analyzer of(String language) {
            // A page needs every word that was asked for, so none is dropped as too common.
            CharArraySet stop = CharArraySet.EMPTY_SET;
            return switch (language) {
                case "ar" -> new ArabicAnalyzer(stop);
                case "bg" -> new BulgarianAnalyzer(stop);
                case "bn" -> new BengaliAnalyzer(stop);
                case "ca" -> new CatalanAnalyzer(stop);
                case "ckb" -> new SoraniAnalyzer(stop);
                case "cs" -> new CzechAnalyzer(stop);
                case "da" -> new DanishAnalyzer(stop);
                case "de" -> new GermanAnalyzer(stop);
                case "el" -> new GreekAnalyzer(stop);
                case "es" -> new SpanishAnalyzer(stop);
                case "et" -> new EstonianAnalyzer(stop);
                case "eu" -> new BasqueAnalyzer(stop);
                case "fa" -> new PersianAnalyzer(stop);
                case "fi" -> new FinnishAnalyzer(stop);
                case "fr" -> new FrenchAnalyzer(stop);
                case "ga" -> new IrishAnalyzer(stop);
                case "gl" -> new GalicianAnalyzer(stop);
                case "hi" -> new HindiAnalyzer(stop);
                case "hu" -> new HungarianAnalyzer(stop);
                case "hy" -> new ArmenianAnalyzer(stop);
                case "id" -> new IndonesianAnalyzer(stop);
                case "it" -> new ItalianAnalyzer(stop);
                case "lt" -> new LithuanianAnalyzer(stop);
                case "lv" -> new LatvianAnalyzer(stop);
                case "nb", "nn", "no" -> new NorwegianAnalyzer(stop);
                case "ne" -> new NepaliAnalyzer(stop);
                case "nl" -> new DutchAnalyzer(stop);
                case "pt" -> new PortugueseAnalyzer(stop);
                case "ro" -> new RomanianAnalyzer(stop);
                case "ru" -> new RussianAnalyzer(stop);
                case "sr" -> new SerbianAnalyzer(stop);
                case "sv" -> new SwedishAnalyzer(stop);
                case "ta" -> new TamilAnalyzer(stop);
                case "te" -> new TeluguAnalyzer(stop);
                case "tr" -> new TurkishAnalyzer(stop);
                default -> null;
            };
        }
    }
}
