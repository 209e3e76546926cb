" Syntax highlighting for lgt.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax iskeyword a-z,A-Z,48-57,_,39

syntax keyword lgtKeyword let rec in nu and
syntax keyword lgtConditional case of otherwise if then else
syntax keyword lgtOperator mod
syntax keyword lgtBuiltinType int bool string float unit
syntax keyword lgtBoolean True False

syntax match lgtOperator "><\|::\|++\|->\|&&\|||\|[<>!]=\|[-+*/=<>|⋈→]"
syntax match lgtKeyword "[\\λν]"
syntax match lgtConstructor "\<[A-Z][A-Za-z0-9_']*"
syntax match lgtQualifier "\<[A-Z][A-Za-z0-9_']*\.\ze[a-z]"
syntax match lgtLink "\<_[A-Z][A-Za-z0-9_']*"
syntax match lgtTypeParameter "\<'[a-z][A-Za-z0-9_']*"
syntax match lgtNumber "\<\d\+\%(\.\d\+\)\=\%([eE][-+]\=\d\+\)\=\>"

" These words are variables wherever their place does not make them keywords.
syntax match lgtDeclaration "\<type\ze\s\+[a-z]" nextgroup=lgtTypeName skipwhite
syntax match lgtDeclaration "\<rule\ze\s*\%([a-z][A-Za-z0-9_']*\s*\)\=[{:]"
syntax match lgtImport "\<import\ze\s*\""
syntax match lgtImport "\<as\ze\s\+[A-Z][A-Za-z0-9_']*\s*;"
syntax match lgtDeclaration "\<\%(private\|export\)\ze\s\+\%(let\|type\)\>"
syntax match lgtDeclaration "^test\ze\s*\""
syntax match lgtConditional "\<when\ze\s\+[^ =].*\%(->\|→\)"
syntax match lgtKeyword "\<with\ze\s\+[a-z][A-Za-z0-9_']*\s*="
syntax match lgtKeyword "\<fail\ze\s*[\"(]"
syntax match lgtTypeName "[a-z][A-Za-z0-9_']*" contained

syntax match lgtEscape "\\\%([\\\"nrt]\|x\x\x\)" contained
syntax region lgtString start=+"+ skip=+\\.+ end=+"+ end=+$+ contains=lgtEscape,@Spell

syntax keyword lgtTodo TODO FIXME contained
syntax match lgtComment "%.*$" contains=lgtTodo,@Spell
syntax match lgtResult "^%=>.*$"

highlight default link lgtKeyword Keyword
highlight default link lgtDeclaration Keyword
highlight default link lgtImport Include
highlight default link lgtConditional Conditional
highlight default link lgtOperator Operator
highlight default link lgtBuiltinType Type
highlight default link lgtTypeName Type
highlight default link lgtTypeParameter Type
highlight default link lgtBoolean Boolean
highlight default link lgtConstructor Constant
highlight default link lgtQualifier Include
highlight default link lgtLink Identifier
highlight default link lgtNumber Number
highlight default link lgtString String
highlight default link lgtEscape SpecialChar
highlight default link lgtComment Comment
highlight default link lgtResult SpecialComment
highlight default link lgtTodo Todo

let b:current_syntax = 'lgt'
