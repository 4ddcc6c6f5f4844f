define i32 @builtin.getLETTERarray(TYPE* %items) {
entry:
  %count = call i32 @builtin.getint()
  br label %test
test:
  %index = phi i32 [ 0, %entry ], [ %next, %body ]
  %goes.on = icmp slt i32 %index, %count
  br i1 %goes.on, label %body, label %end
body:
  %item = getelementptr TYPE, TYPE* %items, i32 %index
  %format = getelementptr [3 x i8], [3 x i8]* @format.NAME, i32 0, i32 0
  %read = call i32 (i8*, ...) @scanf(i8* %format, TYPE* %item)
  %next = add i32 %index, 1
  br label %test
end:
  ret i32 %count
}

define void @builtin.putLETTERarray(i32 %count, TYPE* %items) {
entry:
  call void @builtin.putint(i32 %count)
  call void @builtin.putch(i32 58) ; A colon.
  br label %test
test:
  %index = phi i32 [ 0, %entry ], [ %next, %body ]
  %goes.on = icmp slt i32 %index, %count
  br i1 %goes.on, label %body, label %end
body:
  %item = getelementptr TYPE, TYPE* %items, i32 %index
  %value = load TYPE, TYPE* %item
  call void @builtin.putch(i32 32)
  call void @builtin.putNAME(TYPE %value)
  %next = add i32 %index, 1
  br label %test
end:
  call void @builtin.putch(i32 10)
  ret void
}
