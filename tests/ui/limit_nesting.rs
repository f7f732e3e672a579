use maxmunch::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("\
        ((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((\
        ((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((\
        ((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((\
        ((((((((((((((((((((((((((((((a)))))))))))))))))))))))))))))))))))))))))))))))))))))))))))\
        ))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))\
        ))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))\
        )))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))\
    ")] Nested,
    #[regex(r"(?x)
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d
        \d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d")] Classes,
}

#[derive(Lexer)]
#[lexer(
    subpattern s0 = "a",
    subpattern s1="(?&s0)", subpattern s2="(?&s1)", subpattern s3="(?&s2)", subpattern s4="(?&s3)",
    subpattern s5="(?&s4)", subpattern s6="(?&s5)", subpattern s7="(?&s6)", subpattern s8="(?&s7)",
    subpattern s9="(?&s8)", subpattern s10="(?&s9)", subpattern s11="(?&s10)",
    subpattern s12="(?&s11)", subpattern s13="(?&s12)", subpattern s14="(?&s13)",
    subpattern s15="(?&s14)", subpattern s16="(?&s15)", subpattern s17="(?&s16)",
    subpattern s18="(?&s17)", subpattern s19="(?&s18)", subpattern s20="(?&s19)",
    subpattern s21="(?&s20)", subpattern s22="(?&s21)", subpattern s23="(?&s22)",
    subpattern s24="(?&s23)", subpattern s25="(?&s24)", subpattern s26="(?&s25)",
    subpattern s27="(?&s26)", subpattern s28="(?&s27)", subpattern s29="(?&s28)",
    subpattern s30="(?&s29)", subpattern s31="(?&s30)", subpattern s32="(?&s31)",
    subpattern s33="(?&s32)", subpattern s34="(?&s33)", subpattern s35="(?&s34)",
    subpattern s36="(?&s35)", subpattern s37="(?&s36)", subpattern s38="(?&s37)",
    subpattern s39="(?&s38)", subpattern s40="(?&s39)", subpattern s41="(?&s40)",
    subpattern s42="(?&s41)", subpattern s43="(?&s42)", subpattern s44="(?&s43)",
    subpattern s45="(?&s44)", subpattern s46="(?&s45)", subpattern s47="(?&s46)",
    subpattern s48="(?&s47)", subpattern s49="(?&s48)", subpattern s50="(?&s49)",
    subpattern s51="(?&s50)", subpattern s52="(?&s51)", subpattern s53="(?&s52)",
    subpattern s54="(?&s53)", subpattern s55="(?&s54)", subpattern s56="(?&s55)",
    subpattern s57="(?&s56)", subpattern s58="(?&s57)", subpattern s59="(?&s58)",
    subpattern s60="(?&s59)", subpattern s61="(?&s60)", subpattern s62="(?&s61)",
    subpattern s63="(?&s62)", subpattern s64="(?&s63)", subpattern s65="(?&s64)",
    subpattern s66="(?&s65)", subpattern s67="(?&s66)", subpattern s68="(?&s67)",
    subpattern s69="(?&s68)", subpattern s70="(?&s69)", subpattern s71="(?&s70)",
    subpattern s72="(?&s71)", subpattern s73="(?&s72)", subpattern s74="(?&s73)",
    subpattern s75="(?&s74)", subpattern s76="(?&s75)", subpattern s77="(?&s76)",
    subpattern s78="(?&s77)", subpattern s79="(?&s78)", subpattern s80="(?&s79)",
    subpattern s81="(?&s80)", subpattern s82="(?&s81)", subpattern s83="(?&s82)",
    subpattern s84="(?&s83)", subpattern s85="(?&s84)", subpattern s86="(?&s85)",
    subpattern s87="(?&s86)", subpattern s88="(?&s87)", subpattern s89="(?&s88)",
    subpattern s90="(?&s89)", subpattern s91="(?&s90)", subpattern s92="(?&s91)",
    subpattern s93="(?&s92)", subpattern s94="(?&s93)", subpattern s95="(?&s94)",
    subpattern s96="(?&s95)", subpattern s97="(?&s96)", subpattern s98="(?&s97)",
    subpattern s99="(?&s98)", subpattern s100="(?&s99)", subpattern s101="(?&s100)",
    subpattern s102="(?&s101)", subpattern s103="(?&s102)", subpattern s104="(?&s103)",
    subpattern s105="(?&s104)", subpattern s106="(?&s105)", subpattern s107="(?&s106)",
    subpattern s108="(?&s107)", subpattern s109="(?&s108)", subpattern s110="(?&s109)",
    subpattern s111="(?&s110)", subpattern s112="(?&s111)", subpattern s113="(?&s112)",
    subpattern s114="(?&s113)", subpattern s115="(?&s114)", subpattern s116="(?&s115)",
    subpattern s117="(?&s116)", subpattern s118="(?&s117)", subpattern s119="(?&s118)",
    subpattern s120="(?&s119)", subpattern s121="(?&s120)", subpattern s122="(?&s121)",
    subpattern s123="(?&s122)", subpattern s124="(?&s123)", subpattern s125="(?&s124)",
    subpattern s126="(?&s125)", subpattern s127="(?&s126)", subpattern s128="(?&s127)",
    subpattern s129="(?&s128)", subpattern s130="(?&s129)", subpattern s131="(?&s130)",
    subpattern s132="(?&s131)", subpattern s133="(?&s132)", subpattern s134="(?&s133)",
    subpattern s135="(?&s134)", subpattern s136="(?&s135)", subpattern s137="(?&s136)",
    subpattern s138="(?&s137)", subpattern s139="(?&s138)", subpattern s140="(?&s139)",
    subpattern s141="(?&s140)", subpattern s142="(?&s141)", subpattern s143="(?&s142)",
    subpattern s144="(?&s143)", subpattern s145="(?&s144)", subpattern s146="(?&s145)",
    subpattern s147="(?&s146)", subpattern s148="(?&s147)", subpattern s149="(?&s148)",
    subpattern s150="(?&s149)", subpattern s151="(?&s150)", subpattern s152="(?&s151)",
    subpattern s153="(?&s152)", subpattern s154="(?&s153)", subpattern s155="(?&s154)",
    subpattern s156="(?&s155)", subpattern s157="(?&s156)", subpattern s158="(?&s157)",
    subpattern s159="(?&s158)", subpattern s160="(?&s159)", subpattern s161="(?&s160)",
    subpattern s162="(?&s161)", subpattern s163="(?&s162)", subpattern s164="(?&s163)",
    subpattern s165="(?&s164)", subpattern s166="(?&s165)", subpattern s167="(?&s166)",
    subpattern s168="(?&s167)", subpattern s169="(?&s168)", subpattern s170="(?&s169)",
    subpattern s171="(?&s170)", subpattern s172="(?&s171)", subpattern s173="(?&s172)",
    subpattern s174="(?&s173)", subpattern s175="(?&s174)", subpattern s176="(?&s175)",
    subpattern s177="(?&s176)", subpattern s178="(?&s177)", subpattern s179="(?&s178)",
    subpattern s180="(?&s179)", subpattern s181="(?&s180)", subpattern s182="(?&s181)",
    subpattern s183="(?&s182)", subpattern s184="(?&s183)", subpattern s185="(?&s184)",
    subpattern s186="(?&s185)", subpattern s187="(?&s186)", subpattern s188="(?&s187)",
    subpattern s189="(?&s188)", subpattern s190="(?&s189)", subpattern s191="(?&s190)",
    subpattern s192="(?&s191)", subpattern s193="(?&s192)", subpattern s194="(?&s193)",
    subpattern s195="(?&s194)", subpattern s196="(?&s195)", subpattern s197="(?&s196)",
    subpattern s198="(?&s197)", subpattern s199="(?&s198)", subpattern s200="(?&s199)",
    subpattern s201="(?&s200)", subpattern s202="(?&s201)", subpattern s203="(?&s202)",
    subpattern s204="(?&s203)", subpattern s205="(?&s204)", subpattern s206="(?&s205)",
    subpattern s207="(?&s206)", subpattern s208="(?&s207)", subpattern s209="(?&s208)",
    subpattern s210="(?&s209)", subpattern s211="(?&s210)", subpattern s212="(?&s211)",
    subpattern s213="(?&s212)", subpattern s214="(?&s213)", subpattern s215="(?&s214)",
    subpattern s216="(?&s215)", subpattern s217="(?&s216)", subpattern s218="(?&s217)",
    subpattern s219="(?&s218)", subpattern s220="(?&s219)", subpattern s221="(?&s220)",
    subpattern s222="(?&s221)", subpattern s223="(?&s222)", subpattern s224="(?&s223)",
    subpattern s225="(?&s224)", subpattern s226="(?&s225)", subpattern s227="(?&s226)",
    subpattern s228="(?&s227)", subpattern s229="(?&s228)", subpattern s230="(?&s229)",
    subpattern s231="(?&s230)", subpattern s232="(?&s231)", subpattern s233="(?&s232)",
    subpattern s234="(?&s233)", subpattern s235="(?&s234)", subpattern s236="(?&s235)",
    subpattern s237="(?&s236)", subpattern s238="(?&s237)", subpattern s239="(?&s238)",
    subpattern s240="(?&s239)", subpattern s241="(?&s240)", subpattern s242="(?&s241)",
    subpattern s243="(?&s242)", subpattern s244="(?&s243)", subpattern s245="(?&s244)",
    subpattern s246="(?&s245)", subpattern s247="(?&s246)", subpattern s248="(?&s247)",
    subpattern s249="(?&s248)", subpattern s250="(?&s249)", subpattern s251="(?&s250)",
)]
enum Chained {}

fn main() {}
