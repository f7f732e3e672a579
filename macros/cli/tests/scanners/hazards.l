%x S
%{
#define TOKEN(name) return T_##name
#define LEAVE if (--depth == 0) BEGIN(INITIAL)
static void count(void) { lines += strlen(yytext); return; }
static void eat(void) { while (input() != '\n') count(); }
%}
%%
a   { count(); TOKEN(A); }
b   { if (depth) BEGIN(S); return B; }
c   { if (x) return C; BEGIN(S); return OTHER; }
d   unput('x');
e   eat();
f   REJECT;
g   LEAVE;
h   { yylval = parse(yytext); FINISH; return H; }
i   { if (x) return I; else { return J; } }
j   { int kind = 1; return kind; }
k   { yymore(); return K; }
l   yyless(n);
m   yyless(0);
n   yyterminate();
o   {
#ifdef X
    BEGIN(S);
#endif
    return 'o'; }
p+/p*q  return P;
"+" |
"-" return *yytext;
<S>.    { printf("}BEGIN(S)"); /* unput() */ BEGIN INITIAL; }
