import java.io.File;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.OBODocumentFormat;
import org.semanticweb.owlapi.io.FileDocumentSource;

/** Prints the logical axioms of each file after its name. No file may have imports. */
public class Logic {
    public static void main(String[] paths) throws Exception {
        for (String path : paths) {
            File file = new File(path);
            FileDocumentSource source = path.endsWith(".obo")
                ? new FileDocumentSource(file, new OBODocumentFormat())
                : new FileDocumentSource(file);
            String name = file.getName() + "\t";
            try {
                OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(source)
                    .logicalAxioms().forEach(axiom -> System.out.println(name + axiom));
            } catch (Exception refusal) {
                System.out.println(name + "Refused()");
            }
        }
    }
}
