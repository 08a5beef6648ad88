// New members on built-in types, in this file only. No prototype is touched.
"use extensions { isSorted, isPalindrome, firstLast, mm, inches, foreach } from './lib/members.js'";

console.log([1, 2, 3].isSorted(), "level".isPalindrome(), "hello".firstLast);
console.log((25.4).mm === (1.0).inches);
console.log(["ada", "grace"].foreach.toUpperCase());
console.log("isSorted" in Array.prototype);
