" Vim gives *.lgt to Logtalk, so this sets the type outright instead of using :setfiletype.
autocmd BufNewFile,BufRead *.lgt set filetype=lgt
