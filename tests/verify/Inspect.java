import java.io.File;
import java.io.PrintStream;
import java.util.Scanner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.io.RDFParserMetaData;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.profiles.OWL2DLProfile;

/** For each file named on standard input, prints what the OWL API makes of it, then "end". */
public class Inspect {
    public static void main(String[] arguments) throws Exception {
        PrintStream out = new PrintStream(System.out, false, "UTF-8");
        IRI nowhere = IRI.create(new File(arguments[0]));
        for (Scanner paths = new Scanner(System.in); paths.hasNextLine(); out.flush()) {
            OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
            // Every import leads to a file that does not exist, so none is downloaded.
            manager.getIRIMappers().add((OWLOntologyIRIMapper) iri -> nowhere);
            OWLOntologyLoaderConfiguration configuration = new OWLOntologyLoaderConfiguration()
                .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT);
            OWLOntology ontology = manager.loadOntologyFromOntologyDocument(
                new FileDocumentSource(new File(paths.nextLine())), configuration);
            ontology.getFormat().getOntologyLoaderMetaData().ifPresent(found -> {
                if (found instanceof RDFParserMetaData) {
                    ((RDFParserMetaData) found).getUnparsedTriples().forEach(t -> print(out, "unparsed", t));
                }
            });
            ontology.signature()
                .filter(entity -> entity.getIRI().toString().contains("owlapi/error"))
                .forEach(entity -> print(out, "error", entity));
            new OWL2DLProfile().checkOntology(ontology).getViolations()
                .forEach(v -> print(out, "violation", v.getClass().getSimpleName() + " " + v.getExpression()));
            ontology.axioms().forEach(axiom -> print(out, "axiom", axiom));
            out.println("end");
        }
    }

    private static void print(PrintStream out, String kind, Object found) {
        out.println(kind + "\t" + found.toString().replaceAll("[\\r\\n]", " "));
    }
}
