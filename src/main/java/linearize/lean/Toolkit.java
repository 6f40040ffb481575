package linearize.lean;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;

/** What every proof starts with: the laws of the theories that it uses, and the tactic that closes its steps. */
final class Toolkit {
    private static final String BASICS = """
            def ζany (α : Type) [h : Nonempty α] : α := Classical.choice h
            theorem ζpull {α : Type} [Nonempty α] {c : Prop} {p : α → Prop} (h : c → ∃ x, p x) : ∃ x, c → p x :=
              if hc : c then (h hc).elim fun x hx => ⟨x, fun _ => hx⟩ else ⟨ζany α, fun h => absurd h hc⟩
            @[grind cases] inductive ζDecided (p : Prop) : Prop where | yes (h : p) | no (h : ¬p)
            theorem ζdecided (p : Prop) : ζDecided p := (Classical.em p).elim .yes .no
            theorem ζboth {a b c : Prop} (h : a → b → c) : a ∧ b → c := fun both => h both.1 both.2
            theorem ζdescent1 (C : Int → Prop) (step : ∀ a, (∀ b, 0 ≤ a ∧ b < a → C b) → C a) (a : Int) : C a := by
              suffices ∀ n : Nat, ∀ a : Int, a < n → C a from this (a.toNat + 1) a (by omega)
              intro n
              induction n with
              | zero => exact fun a h => step a fun b hb => by omega
              | succ n ih => exact fun a h => step a fun b hb => ih b (by omega)
            theorem ζrounds (C : Int → Prop) (n : Int) (hn : 0 ≤ n) (first : C 0)
                (next : ∀ k, 0 ≤ k → k < n → C k → C (k + 1)) : C n := by
              refine ζdescent1 (fun k => 0 ≤ k → k ≤ n → C k) (fun k ih low high => ?_) n hn (by omega)
              by_cases zero : k = 0
              · exact zero ▸ first
              · simpa using next (k - 1) (by omega) (by omega) (ih (k - 1) (by omega) (by omega) (by omega))
            """;
    private static final String BIT_VECTORS = """
            theorem ζwordRounds {w : Nat} (C : BitVec w → Prop) (n : BitVec w) (first : C 0#w)
                (next : ∀ k, 0#w ≤ k → k < n → C k → C (k + 1#w)) : C n := by
              suffices ∀ k : Nat, k ≤ n.toNat → C (BitVec.ofNat w k) by simpa using this n.toNat (Nat.le_refl _)
              intro k
              induction k with
              | zero => exact fun _ => first
              | succ k ih =>
                intro h
                rw [BitVec.ofNat_add]
                exact next _ (by simp [BitVec.le_def])
                  (Nat.lt_of_le_of_lt (by simpa using Nat.mod_le _ _) h) (ih (by omega))
            """;
    private static final String ARRAYS = """
            instance {ι α} [Nonempty α] : Nonempty (Arr ι α) := ⟨const (ζany α)⟩
            @[simp, grind =] theorem ζselectStore {ι α} (a : Arr ι α) (i j : ι) (v : α) :
                select (store a i v) j = if i = j then v else select a j := rfl
            theorem ζselectStored {ι α} (a : Arr ι α) (i : ι) (v : α) : select (store a i v) i = v := by simp
            grind_pattern ζselectStored => store a i v
            theorem ζselectOther {ι α} (a : Arr ι α) (i j : ι) (v : α) :
                i = j ∨ select (store a i v) j = select a j := by grind
            grind_pattern ζselectOther => store a i v, select a j
            @[simp, grind =] theorem ζselectConst {ι α} (i : ι) (v : α) : select (const v) i = v := rfl
            theorem ζconstCell {ι α} [Nonempty ι] (v : α) : select (const v : Arr ι α) (ζany ι) = v := rfl
            grind_pattern ζconstCell => (const v : Arr ι α)
            @[ext, grind ext] theorem ζcellwise {ι α} (a b : Arr ι α) (h : ∀ i, select a i = select b i) : a = b := by
              cases a; cases b; exact congrArg Arr.mk (funext h)
            def ζmap {ι α β} (f : α → β) (a : Arr ι α) : Arr ι β := ⟨fun i => f (select a i)⟩
            @[simp, grind =] theorem ζselectMap {ι α β} (f : α → β) (a : Arr ι α) (i : ι) :
                select (ζmap f a) i = f (select a i) := rfl
            @[simp, grind =] theorem ζmapStore {ι α β} (f : α → β) (a : Arr ι α) (i : ι) (v : α) :
                ζmap f (store a i v) = store (ζmap f a) i (f v) := by apply ζcellwise; grind
            @[simp, grind =] theorem ζmapConst {ι α β} (f : α → β) (v : α) :
                ζmap f (const v : Arr ι α) = const (f v) := rfl
            """;
    private static final String SEARCH = "grind (splits := 100000) (ematch := 100) (gen := 40) (instances := 100000)";

    private final Signature signature;
    private final StringBuilder out = new StringBuilder(BASICS);

    Toolkit(Signature signature) {
        this.signature = signature;
        out.append(signature.hasBitVectors ? BIT_VECTORS : "").append(signature.hasArrays ? ARRAYS : "");
        for (Op op : Lists.filter(List.of(Op.ABS, Op.DIV, Op.MOD, Op.REM), signature.functions::contains))
            out.append("attribute [simp, grind =] " + op.text() + "\n");
        addInhabitants();
        for (List<Datatype> group : Preamble.groupsOf(signature)) {
            for (boolean deep : List.of(false, true)) addSizes(group, deep);
            Lists.filter(group, sort -> Preamble.isTakenApart(signature, sort)).forEach(this::addLaws);
        }
        out.append("macro \"ζsettle\" : tactic => `(tactic| (subst_vars; first | " + SEARCH
                + (signature.hasBitVectors ? " | bv_omega | bv_decide" : "") + " | omega))\n");
        // The clause of a step would only keep the search busy.
        out.append("""
                set_option hygiene false in macro "ζevaluate" : tactic =>
                  `(tactic| first | with_reducible rfl | (simp; done) | ((try clear ζc); ζsettle))

                """);
    }

    String text() {
        return out.toString();
    }

    /** Each datatype gets its value from a constructor whose fields have values already. */
    private void addInhabitants() {
        Set<Datatype> done = new HashSet<>();
        Fixpoint.sweep(signature.datatypes, sort -> {
            List<Datatype.Constructor> ready = Lists.filter(
                    sort.constructors(), own -> Lists.all(own.selectors(), field -> hasValue(field.sort(), done)));
            if ((ready.isEmpty() && !sort.isUninterpreted()) || !done.add(sort)) return false;
            String value = sort.isUninterpreted()
                    ? "Sorts." + signature.names.of(List.of(sort), "")
                    : signature.member(ready.get(0), sort)
                            + Lists.join(
                                    "",
                                    ready.get(0).selectors(),
                                    field -> " (ζany " + signature.sort(field.sort()) + ")");
            out.append("instance : Nonempty " + signature.sort(sort) + " := ⟨" + value + "⟩\n");
            return true;
        });
    }

    private static boolean hasValue(Sort sort, Set<Datatype> done) {
        return sort instanceof Sort.Array array
                ? hasValue(array.element(), done)
                : !(sort instanceof Datatype) || done.contains(sort);
    }

    private void addSizes(List<Datatype> group, boolean deep) {
        List<Datatype> sized = Lists.filter(group, sort -> signature.functions.contains(new Datatype.Size(sort, deep)));
        out.append(deep && sized.size() > 1 ? "mutual\n" : "");
        for (Datatype sort : sized) {
            Datatype.Size size = new Datatype.Size(sort, deep);
            out.append(
                    "@[simp, grind =] def " + signature.member(size, sort) + " : " + signature.sort(sort) + " → Nat\n");
            for (Datatype.Constructor constructor : sort.constructors()) {
                List<Term> fields = constructor.ofFreshFields().args();
                List<Term> parts = size.counted(fields);
                out.append("  | " + Preamble.pattern(signature, constructor) + " => "
                        + Lists.join(
                                "",
                                Lists.filter(parts, part -> !((Datatype) part.sort()).isUninterpreted()),
                                part -> signature.member(
                                                new Datatype.Size((Datatype) part.sort(), deep), (Datatype) part.sort())
                                        + " ζ" + fields.indexOf(part) + " + ")
                        + (parts.isEmpty() && !deep ? 0 : 1) + "\n");
            }
        }
        out.append(deep && sized.size() > 1 ? "end\n" : "");
        for (Datatype sort : Lists.filter(sized, Datatype::isPeano)) {
            String size = signature.member(new Datatype.Size(sort, deep), sort);
            String name = signature.names.own("peano");
            out.append("""
                    theorem %s (ζx ζy : %s) : %s ζx = %3$s ζy → ζx = ζy := by
                      induction ζx generalizing ζy <;> cases ζy <;> grind
                    """.formatted(name, signature.sort(sort), size));
            out.append("grind_pattern %s => %s ζx, %2$s ζy\n".formatted(name, size));
        }
    }

    /** Selectors and testers on each constructor; and that a value which is taken apart is made by some constructor. */
    private void addLaws(Datatype sort) {
        List<String> observers = new ArrayList<>();
        List<Datatype.Constructor> tested =
                Lists.filter(sort.constructors(), own -> signature.functions.contains(own.tester()));
        for (Datatype.Constructor constructor : sort.constructors()) {
            String value = Preamble.pattern(signature, constructor);
            for (Datatype.Selector field : constructor.selectors()) {
                addEquation(constructor, signature.member(field, sort) + " " + value + " = ζ" + field.index());
                observers.add(signature.member(field, sort));
            }
            for (Datatype.Constructor other : tested)
                addEquation(
                        constructor,
                        signature.member(other.tester(), sort) + " " + value + " = "
                                + (other.equals(constructor) ? "True" : "False"));
        }
        tested.forEach(own -> observers.add(signature.member(own.tester(), sort)));
        String name = signature.names.own("made");
        out.append("theorem " + name + " (ζx : " + signature.sort(sort) + ") : "
                + Lists.join(
                        " ∨ ",
                        sort.constructors(),
                        own -> "ζx = " + signature.member(own, sort)
                                + Lists.join(
                                        "", own.selectors(), field -> " (" + signature.member(field, sort) + " ζx)"))
                + " := by cases ζx <;> simp\n");
        for (String observer : observers) out.append("grind_pattern " + name + " => " + observer + " ζx\n");
        for (boolean deep : List.of(false, true)) {
            if (signature.functions.contains(new Datatype.Size(sort, deep)))
                out.append("grind_pattern " + name + " => " + signature.member(new Datatype.Size(sort, deep), sort)
                        + " ζx where gen < 2\n");
        }
    }

    private void addEquation(Datatype.Constructor constructor, String equation) {
        out.append("@[simp, grind =] theorem " + signature.names.own("law")
                + Lists.join(
                        "",
                        constructor.selectors(),
                        field -> " (ζ" + field.index() + " : " + signature.sort(field.sort()) + ")")
                + " : " + equation + " := rfl\n");
    }
}
