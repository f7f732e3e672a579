%option noyywrap case-insensitive
%x A B
START   ^a
LINE    b|c$
EITHER  x|y
type    [[:upper:]]{-}[a-e]
%%
{START}b+       return T_ANCHORED;
{LINE}          return T_LINE;
q/z{EITHER}     return T_SPLICED;
{type}{2,3}     return T_UPPER;
(?-i:{type})!   return T_EXACT;
(?x: 1 /* one */ [ ] (?#blank)
     2 )        return T_LOOSE;
[0-Z]#          return T_UNFOLDED;
[]^-]+?&        return T_MARKS;
\101\x42\7\x\q  return T_ESCAPES;
""/"<"          BEGIN(A);
<A>"<"          { BEGIN(B); return SELF; }
<B>">"          { yyless(0); BEGIN(A); }
<A>">"          BEGIN(INITIAL);
<B>[[:^alpha:]]{-}[>]   return ERROR;
<*>(?s:.)       %{ return T_OTHER; %}
<B><<EOF>>      BEGIN(A);
<A><<EOF>>      return E_A;
