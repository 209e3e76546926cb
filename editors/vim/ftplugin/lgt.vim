" Editing settings for lgt.
if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal comments=:% commentstring=%\ %s
setlocal iskeyword+=39
setlocal expandtab shiftwidth=2 softtabstop=2
setlocal suffixesadd=.lgt

let b:undo_ftplugin = 'setlocal comments< commentstring< iskeyword< expandtab< shiftwidth<'
      \ . ' softtabstop< suffixesadd<'
